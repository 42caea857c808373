import type { Charset } from '@marc/core'
import { decode } from './decode.ts'
import { encode } from './encode.ts'
import { sniff } from './sniff.ts'
import { textCost } from './text-cost.ts'

export { danmarc } from './danmarc.ts'
export { iso5426 } from './iso5426.ts'

/** MARC-8 with all its sets. Writing uses character references for what the sets lack, so nothing is lost. */
export const marc8: Charset = {
  uri: 'http://www.loc.gov/marc/specifications/speccharmarc8.html',
  name: 'marc8',
  aliases: ['ansel'],
  decode,
  encode,
  sniff: (bytes) => sniff(bytes, marc8),
  textCost,
}
