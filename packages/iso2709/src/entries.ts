// A directory entry: a tag, the field's length and its offset from the base address.
//
//     245 0019 00006
import { FIELD_TERMINATOR, paddedNumber, SPACE, TAG_LENGTH } from './layout.ts'

/** A number that cannot be read is -1. */
export interface Entry {
  tag: string
  length: number
  offset: number
}

/** How many bytes each part of an entry has after the tag, as leader/20-22 give them. */
export interface EntryMap {
  length: number
  offset: number
  implementation: number
}

export const USUAL_MAP: EntryMap = { length: 4, offset: 5, implementation: 0 }

export const entryWidth = (map: EntryMap): number => TAG_LENGTH + map.length + map.offset + map.implementation

export function entryAt(bytes: Uint8Array, at: number, map = USUAL_MAP): Entry {
  return {
    tag: String.fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2]),
    length: paddedNumber(bytes, at + TAG_LENGTH, map.length),
    offset: paddedNumber(bytes, at + TAG_LENGTH + map.length, map.offset),
  }
}

export const hasNumbers = ({ length, offset }: Entry): boolean => length >= 0 && offset >= 0

export const hasUsualTag = ({ tag }: Entry): boolean => /^\w{3}$/.test(tag) && tag !== '000'

/** Whether the entry is all zeros, as where a writer keeps room for more fields. */
export const isUnused = ({ tag, length, offset }: Entry): boolean => tag === '000' && length === 0 && offset === 0

/** Whether the bytes at `at` have the shape of a usual entry. */
export function isEntry(bytes: Uint8Array, at: number): boolean {
  return bytes[at] >= SPACE && bytes[at + 1] >= SPACE && bytes[at + 2] >= SPACE && hasNumbers(entryAt(bytes, at))
}

/** The entries from `start` to `end`, if they fill that space. */
export function entriesBetween(bytes: Uint8Array, start: number, end: number, map = USUAL_MAP): Entry[] | undefined {
  const width = entryWidth(map)
  if (end < start || (end - start) % width !== 0) return undefined
  const entries: Entry[] = []
  for (let at = start; at < end; at += width) entries.push(entryAt(bytes, at, map))
  return entries
}

/** The entries in the order in which their offsets say that the fields are stored. */
export function byOffset(entries: Entry[]): Entry[] {
  return followOn(entries) ? entries : entries.toSorted((a, b) => a.offset - b.offset)
}

/** Whether each entry starts where the one before it ends. */
export function followOn(stored: Entry[]): boolean {
  return stored.every(
    ({ offset }, index) => index === 0 || offset === stored[index - 1].offset + stored[index - 1].length,
  )
}

/** Whether the entry's last byte is a field terminator. */
export function endsOnTerminator({ offset, length }: Entry, data: Uint8Array): boolean {
  return offset >= 0 && length > 0 && data[offset + length - 1] === FIELD_TERMINATOR
}

/** The data cut after each field terminator. Whatever follows the last one comes last. */
export function* splitAtTerminators(data: Uint8Array): Generator<Uint8Array> {
  let start = 0
  while (start < data.length) {
    const terminator = data.indexOf(FIELD_TERMINATOR, start)
    const end = terminator < 0 ? data.length : terminator + 1
    yield data.subarray(start, end)
    start = end
  }
}
