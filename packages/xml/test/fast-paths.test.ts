import { arbitraryRecord, checkCodec } from '@marc/codec-kit'
import { marcxchange, marcxml } from '@marc/xml'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readAll, writeAll } from '../../../test/support/records.ts'
import { scanRecord } from '../src/scanner.ts'

test.each([marcxml, marcxchange])('$name passes the kit', (codec) => checkCodec(codec))

const SPELLINGS = [
  (xml) => xml,
  (xml) => xml.replace(/<(\/?)/g, '<$1marc:'),
  (xml) => xml.replace(/<datafield (tag="...") (ind1=".") (ind2=".")>/g, '<datafield $3\n $1  $2 >'),
  (xml) => xml.replace(/<subfield code="(.)">/g, "<subfield code='$1'>"),
  (xml) => xml.replace(/(<(subfield|controlfield) [^>]*)><\/\2>/g, '$1/>'),
  (xml) => xml.replace(/[^\0-\x7f]/gu, (character) => `&#${character.codePointAt(0)};`),
]

test('the scanner and fast-xml-parser agree', () => {
  const records = arbitraryRecord({ cannotCarry: ['control-characters'] })
  const property = fc.property(records, fc.constantFrom(...SPELLINGS), fc.boolean(), (record, respell, pretty) => {
    const xml = respell(writeAll(record, 'marcxml', { pretty }).text).trimEnd()
    const padded = Uint8Array.from([...Buffer.from(xml), ...Array(64).fill(0)])
    const window = { bytes: padded.subarray(0, -64), view: new DataView(padded.buffer), offset: 0, ended: true }
    const scanned = []
    scanRecord(window, 0, true, { record: (_offset, _raw, build) => scanned.push(build().toJSON()) })
    // The scanner gives up at a comment.
    const parsed = readAll(xml.replace(/(<\/[\w:]+>)$/, '<!---->$1')).records
    expect(scanned).toEqual(parsed.map((one) => one.toJSON()))
    expect(parsed).toEqual([record])
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

test('the packed writer and the plain one agree', () => {
  const property = fc.property(arbitraryRecord(), (record) => {
    const [fast, plain] = [writeAll(record, 'marcxml'), writeAll(record, 'marcxml', { pretty: true })]
    const withoutIndents = (xml) => xml.replace(/\n *(?=<(leader|controlfield|\/?datafield|subfield|\/record))/g, '')
    expect([fast.text, fast.problems]).toEqual([withoutIndents(plain.text), plain.problems])
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})
