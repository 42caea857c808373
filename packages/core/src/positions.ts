// Character positions of the leader and control fields.
import { MarcError } from './problem.ts'

export const positionsOf = (value: string, first: number, last: number): string => value.slice(first, last + 1)

/** The value with text written over it. Every later position would change its meaning if the length did. */
export function overwrite(value: string, first: number, text: string, tag: string): string {
  if (typeof text !== 'string')
    throw new MarcError('bad-position', `Expected the first position and then the text, but found ${text}`, { tag })
  const end = first + text.length
  if (!Number.isInteger(first) || first < 0 || end > value.length) {
    const reason = `"${text}" does not fit at position ${first}, as there are ${value.length} characters, counted from 0`
    throw new MarcError('bad-position', reason, { tag })
  }
  return value.slice(0, first) + text + value.slice(end)
}
