import { record } from '../../../test/support/records.ts'

export const plugins = ['@marc/iso2709', '@marc/xml', '@marc/json', '@marc/mrk', '@marc/marc8', '@marc/codepages']
export const many = (count, size) =>
  Array.from({ length: count }, (_, at) => record(`001 id${at}`, `500   $aé${' <record>'.repeat((at * 7) % size)}`))

/** The bytes with a bad byte in place of a stretch, every so often. */
export function damaged(bytes, every) {
  const pieces = []
  for (let at = 0; at < bytes.length; at += every) pieces.push(bytes.subarray(at, at + every - 41), Buffer.of(0xff))
  return Buffer.concat(pieces)
}
