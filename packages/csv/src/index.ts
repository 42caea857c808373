/**
 * Records from tables that are saved as text.
 * @module main
 */
import type { Codec } from '@marc/core'
import { headText } from '@marc/core/codec'
import { decoder } from './text/decoder.ts'
import { sureReading } from './text/separator.ts'

/** XML, HTML, JSON and binary data, whose text may quote a table. */
const OTHER_KIND = /^(?:[<{]|\[\s*[[{"]|.*[\0\x1d\x1e\x1f])/

/** A table under a title is only likely, as the title may be the start of another format. */
function sniff(head: Uint8Array, withTabs: boolean): boolean | 'maybe' {
  const text = headText(head)
  const reading = OTHER_KIND.test(text.slice(0, 512)) ? undefined : sureReading(text)
  if (!reading || (reading.separator === '\t') !== withTabs) return false
  return reading.header === reading.rows[0] || 'maybe'
}

const boundaries = (): string => 'a row of a table can be read only after its header and the rows above it'

/** A table with commas, semicolons or bars between its cells. A row is a record, under headers such as `245$a`. */
export const csv: Codec = {
  uri: 'https://www.rfc-editor.org/rfc/rfc4180',
  name: 'csv',
  mediaType: 'text/csv',
  extensions: ['.csv'],
  sniff: (head) => sniff(head, false),
  decoder,
  boundaries,
}

/** The same with tabs between its cells. */
export const tsv: Codec = {
  uri: 'https://www.iana.org/assignments/media-types/text/tab-separated-values',
  name: 'tsv',
  mediaType: 'text/tab-separated-values',
  extensions: ['.tsv'],
  sniff: (head) => sniff(head, true),
  decoder,
  boundaries,
}
