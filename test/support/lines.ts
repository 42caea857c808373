// For the formats that have a field on each line.
import { Registry } from '@marc/core'
import { expect } from 'vitest'
import { readInEveryWay } from './parts.ts'
import { readAll, registry } from './records.ts'

/** Reads with the format detected among all ours, having checked that chunks and parts give the same. */
export function detecting(...codecs) {
  const all = new Registry().register(...registry.codecs, ...registry.charsets, ...codecs)
  return (input) => {
    const result = readAll(input, { registry: all })
    const format = codecs.find(({ name }) => name === (result.records[0]?.source.format ?? codecs[0].name))
    expect(format, 'the detected format').toBeDefined()
    readInEveryWay(input, { format })
    return result
  }
}

const outcome = (input, options) => {
  const { records, problems } = readAll(input, options)
  const places = records.map(({ source }) => [source.offset, source.encoding])
  return JSON.stringify([records, places, problems.map(({ code, message, offset }) => [code, message, offset])])
}

/** A named encoding turns the shortcut off. */
export function expectShortcutAgrees(text, format) {
  expect(outcome(Buffer.from(text), { format })).toBe(outcome(Buffer.from(text), { format, encoding: 'utf-8' }))
}

/** The text as editors on various systems save it. */
export const savedForms = (text) => ({
  CRLF: Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: Buffer.from(text.replaceAll('\n', '\r')),
  'a byte order mark': Buffer.from(`\ufeff${text}`),
  'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
  'Windows-1252': Buffer.from(text, 'latin1'),
  'no last line end': Buffer.from(text.trimEnd()),
})

/** Text that no format of lines may claim. */
export const NOT_MARC = [
  '100 200 300\n245 10 12\n300 14 16\n',
  '000000001\n000000002\n000000003\n',
  '000000001 245 10 12\n000000002 300 11 12\n',
  '001 apples\n002 pears\n245 plums\n',
  '100 5 $12.00\n245 10 $3.50\n',
  '9780000000002\n9780000000019\n',
  '001\t245$a\t650 #0 $a\nex1\tTide pools\tTides\n',
  '245 10 $a,260 ## $b\nTide pools,Harbour Press\n',
  '001,245$a\n100,Tide pools\n245,Moths\n',
  'Dear Ana,\n\nplease change\n245 10 $a Tide pools\nto what the cover says.\n\nThank you,\nBo\n',
  'Leader of the opposition\n100 days in office\n',
  '<html><body><pre>\nLEADER 00000nam a2200000 i 4500\n001 ex1\n245 10 $a Tide pools\n</pre></body></html>\n',
  'LDR00000nam  2200000   4500^\n24510_aTide pools.^\n260  _bHarbour Press.^`\n',
  '404 Not Found\n',
]
