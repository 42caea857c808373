// HTTP's Content-Type and Accept: RFC 9110, sections 8.3 and 12.5.1.
import type { Codec } from './contract.ts'

/** A quoted value, in which commas and semicolons separate nothing. */
const QUOTED = /"(\\.|[^"\\])*"/g

/** `Text/CSV; charset="UTF-8"` is `[['text/csv', 'charset=utf-8']]`, and a list gives more. */
export function parseMediaTypes(header?: string | null): string[][] {
  const plain = (header ?? '').toLowerCase().replace(QUOTED, (quoted) => quoted.replace(/[",;]/g, ''))
  return plain.split(',').map((type) => type.match(/[^;\s]+/g) ?? [''])
}

export const parameter = (parts: string[], name: string): string =>
  parts.find((part) => part.startsWith(name))?.slice(name.length) ?? ''

const weightOf = (range: string[]): number => Number(parameter(range, 'q=') || 1)

/** The codec with the greatest weight. Of equals, the one that is named more exactly wins, and then the first. */
export function mostAcceptable(header: string | null | undefined, codecs: Codec[]): Codec | undefined {
  const ranges = parseMediaTypes(header).filter((range) => /.\/./.test(range[0]) && weightOf(range) <= 1)
  if (!ranges.length) return codecs[0]
  const matches = codecs.flatMap((codec) => {
    const { mediaType: type = '' } = codec
    // From the most specific on. What we write has no parameter but its charset.
    const names = [type, type.replace(/\/.*/, '/*'), '*/*'].flatMap((name) => [`${name},charset=utf-8`, name])
    for (const [rank, name] of names.entries()) {
      const range = ranges.find((parts) => parts.filter((part) => !part.startsWith('q=')).join() === name)
      if (range) return weightOf(range) > 0 ? { codec, weight: weightOf(range), rank } : []
    }
    return []
  })
  return matches.sort((a, b) => b.weight - a.weight || a.rank - b.rank)[0]?.codec
}
