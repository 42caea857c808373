// Input that is nearly regular, and which a kernel must therefore treat just as the careful way does.
import { danmarc } from '@marc/marc8'
import { expect, test } from 'vitest'
import { countByKernel, expectSameAsCareful, outcomeOfConverting, outcomeOfReading } from './support/kernels.ts'
import { iso, LEADER, latin1, readAll } from './support/records.ts'

const PRINTABLE = Array.from({ length: 0x7f - 0x20 }, (_, at) => String.fromCharCode(0x20 + at))
const marcxml = { format: 'marcxml' }

const xmlRecord = (attributes = '') =>
  `<record><leader>${LEADER}</leader><controlfield tag="001"${attributes}>x</controlfield></record>`
const prefixed = (prefix) => xmlRecord().replace(/<\/?/g, (opening) => `${opening}${prefix}:`)
const collection = (xml) => latin1(`<collection>${xml}</collection>`)

test('a prefix must be an XML name', () => {
  for (const character of PRINTABLE) {
    for (const xml of [prefixed(character), prefixed(`a${character}`), xmlRecord(` xmlns:${character}="x"`)])
      expectSameAsCareful(() => outcomeOfReading(collection(xml), marcxml))
  }
  expect(countByKernel('read', () => readAll(collection(prefixed('_Marc-21.x'))))).toBe(1)
})

test.each(['id', 'xmlns', 'xmlns:a'])('a field that repeats the attribute %s is not well-formed', (name) => {
  expect(readAll(collection(xmlRecord(` ${name}="a" ${name}="b"`)), marcxml).codes).toEqual(['bad-xml'])
  expect(countByKernel('read', () => readAll(collection(xmlRecord(` ${name}="a"`))))).toBe(1)
})

test('a charset that makes one character of two indicators costs no subfield', () => {
  const { records, codes } = readAll(latin1(iso(['245 @@$aTide'])), { encoding: danmarc })
  expect([records[0].get('245').get('a'), codes]).toEqual(['Tide', ['bad-indicator']])
})

test('UNIMARC in ASCII is relabelled as UTF-8, though its leader has the "a" of MARC 21', () => {
  const data = '20240101d2024    k  y0frey0103    ba'
  const field = `<datafield tag="100" ind1=" " ind2=" "><subfield code="a">${data}</subfield></datafield>`
  const xml = `<?xml version="1.0" encoding="ISO-8859-1"?><record><leader>${LEADER}</leader>${field}</record>`
  expect(outcomeOfConverting(latin1(xml), {}, { format: 'jsonl' })).toMatch('frey50      ba')
  const binary = latin1(iso([`100   $a${data}`]))
  expect(outcomeOfConverting(binary, { encoding: 'marc8' }, { format: 'jsonl' })).toMatch('frey50      ba')
})
