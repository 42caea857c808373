import { arbitraryRecord, checkCodec } from '@marc/codec-kit'
import { marcxchange, marcxml } from '@marc/xml'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { countByKernel, expectSameAsCareful, outcomeOfReading } from '../../../test/support/kernels.ts'
import { LEADER, latin1, readAll, record, writeAll } from '../../../test/support/records.ts'

test.each([marcxml, marcxchange])('$name passes the kit', (codec) => checkCodec(codec))

const format = { format: marcxml }

const SPELLINGS = [
  (xml) => xml,
  (xml) => xml.replace(/<(\/?)(?!\?)/g, '<$1marc:'),
  (xml) => xml.replace(/<datafield (tag="...") (ind1=".") (ind2=".")>/g, '<datafield $3\n $1  $2 >'),
  (xml) => xml.replace(/<subfield code="(.)">/g, "<subfield code='$1'>"),
  (xml) => xml.replace(/(<(subfield|controlfield) [^>]*)><\/\2>/g, '$1/>'),
  (xml) => xml.replaceAll('<record>', '<record xmlns:xsi="x" xsi:schemaLocation="a b" type="Bibliographic">\r\n\t'),
  (xml) => xml.replace(/[^\0-\x7f]/gu, (character) => `&#${character.codePointAt(0)};`),
  (xml) => xml.replace(/[^\0-\x7f]/gu, (character) => `&#x${character.codePointAt(0).toString(16)};`),
]

const documents = fc
  .tuple(arbitraryRecord({ cannotCarry: ['control-characters'] }), fc.constantFrom(...SPELLINGS), fc.boolean())
  .map(([given, respell, pretty]) => [given, Buffer.from(respell(writeAll([given, given], marcxml, { pretty }).text))])

test('the kernel reads each usual spelling, however the input is cut', () => {
  const property = fc.property(documents, fc.integer({ min: 1, max: 300 }), ([given, bytes], size) => {
    expect(readAll(bytes).records).toEqual([given, given])
    expect(countByKernel('read', () => outcomeOfReading(bytes, format, size))).toBe(2)
  })
  fc.assert(property, { seed: 1, numRuns: 200 })
})

test('it agrees with fast-xml-parser when a byte is changed', () => {
  const byte = fc.oneof(fc.constantFrom(...latin1('<>/&#;"\' =:\r\0')), fc.nat(255))
  const property = fc.property(documents, fc.nat(), byte, ([, bytes], at, changed) => {
    expectSameAsCareful(() => outcomeOfReading(bytes.with(at % bytes.length, changed), format))
  })
  fc.assert(property, { seed: 1, numRuns: 400 })
})

const ODD_XML =
  '&amp; &apos; &#9; &#0; &#x1F; &#xD800; &#xFFFE; &#x110000; &#; &#x; &x; & > ]]> \r \x01 \xc3 \xc3\xa9 \xef\xbf\xbf'

test('they agree on odd text at every place in a vector', () => {
  for (const odd of ODD_XML.split(' ')) {
    const records = Array.from({ length: 18 }, (_, before) => {
      const field = `<controlfield tag="001">${'x'.repeat(before)}${odd}</controlfield>`
      return `<record><leader>${LEADER}</leader>${field}</record>`
    })
    expectSameAsCareful(() => outcomeOfReading(latin1(`<collection>${records.join('')}</collection>`), format))
  }
})

const written = (records, pretty) => JSON.stringify(writeAll(records, marcxml, { pretty }))

test('it writes what the careful way does', () => {
  const property = fc.property(arbitraryRecord(), fc.boolean(), (given, pretty) =>
    expectSameAsCareful(() => written([given], pretty)),
  )
  fc.assert(property, { seed: 1, numRuns: 300 })
})

test('and does so for odd text at every place in a vector, and for markup in attributes', () => {
  const records = [...'&<>"\r\n\t\x01\ufffe\uff01'].flatMap((odd) =>
    Array.from({ length: 34 }, (_, before) => record(`245 00$a${'x'.repeat(before)}${odd}$b${odd}`)),
  )
  records.push(record('<&" >"$"a$&b'))
  expectSameAsCareful(() => written(records, false))
  expect(countByKernel('write', () => written(records, false))).toBe(8 * 34 + 1)
})
