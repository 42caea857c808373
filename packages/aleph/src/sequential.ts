import type { Codec } from '@marc/core'
import { headText, wideEncoding } from '@marc/core/codec'
import { decoder } from './decoder.ts'
import { encoder } from './encoder.ts'
import { isField, nextRecord } from './starts.ts'

/** What no table of numbers has: one of Aleph's own tags, or a subfield where the data starts. */
const SURE_LINE = /^\d{9,} ((FMT|LDR) {3}\S|00\d {3}L |\w{3}.. (. )?\$\$\w)/

function sniff(head: Uint8Array): boolean | 'maybe' {
  const text = headText(head)
  const lines = text.split(/[\r\n]+/)
  if (!lines.some((line) => SURE_LINE.test(line))) return false
  if (isField(lines[0])) return true
  return !/^[<[{=]|\x1e/.test(text) && lines.filter(isField).length * 2 > lines.length && 'maybe'
}

/** Aleph sequential, the export format of Ex Libris Aleph. */
export const aleph: Codec = {
  uri: 'https://format.gbv.de/aseq',
  name: 'aleph',
  aliases: ['alephseq', 'aseq'],
  mediaType: 'text/x-aleph-sequential',
  extensions: ['.seq', '.aleph', '.alephseq'],
  cannotCarry: ['line-breaks'],
  writesCharsets: true,
  sniff,
  decoder,
  encoder,
  boundaries: (head) => (wideEncoding(head) ? 'it is UTF-16 or UTF-32' : nextRecord),
}
