import type { Codec } from '@marc/core'
import { wideEncoding } from '@marc/core/codec'
import { decoder } from './decoder.ts'
import { encoder } from './encoder.ts'
import { nextRecord } from './lines.ts'
import { sniff } from './sniff.ts'

/** MARC with a field on each line, as programs print it and catalogues show it. It is written as yaz does. */
export const line: Codec = {
  uri: 'https://format.gbv.de/marc/line',
  name: 'line',
  aliases: ['yaz-line'],
  mediaType: 'text/x-marc-line',
  extensions: ['.line'],
  cannotCarry: ['line-breaks', 'control-characters'],
  writesCharsets: true,
  sniff,
  decoder,
  encoder,
  boundaries: (head) => (wideEncoding(head) ? 'it is UTF-16 or UTF-32' : nextRecord),
}
