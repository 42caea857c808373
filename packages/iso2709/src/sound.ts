// Checks, a word at a time, that a record's structure is sound.
import { DATA_FIELD, firstFlagged, type InputWindow, keepBytes, type PackedFields, utf8Length } from '@marc/core/codec'
import {
  DELIMITER,
  DIGITS,
  ENTRY_LENGTH,
  FIELD_TERMINATOR,
  isPrintable,
  LEADER_LENGTH,
  number,
  RECORD_TERMINATOR,
} from './layout.ts'

/** More than a record has bytes, so that the two things which `survey` counts stay apart. */
export const CODED = 1 << 17

const ESCAPE = 0x1b
const AMPERSAND = 0x26
const NUMBER_SIGN = 0x23
const FIRST_BEYOND_ASCII = 0x80
const ROW = 0x100

/** What a byte that needs a charset weighs: more than four terminators, so that the sum for a word tells them apart. */
const HEAVY = 8

/** What a byte weighs, in the row of the next. A delimiter with no ASCII code counts as one terminator too many. */
function weights(): Uint8Array {
  const table = new Uint8Array(ROW * ROW)
  for (let next = 0; next < ROW; next++) {
    const row = table.subarray(next * ROW, (next + 1) * ROW).fill(HEAVY, FIRST_BEYOND_ASCII)
    row[FIELD_TERMINATOR] = row[RECORD_TERMINATOR] = 1
    row[DELIMITER] = isPrintable(next) ? 0 : 1
    row[ESCAPE] = HEAVY
    row[AMPERSAND] = next === NUMBER_SIGN ? HEAVY : 0
  }
  return table
}

const WEIGHTS = /* @__PURE__ */ weights()

/**
 * The number of terminators, plus `CODED` if any byte needs a charset: one beyond ASCII, an escape, or the `&#` of a
 * reference. It has no branch, which is four times as fast as stopping at each delimiter.
 */
export function survey(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset)
  const table = WEIGHTS
  let terminators = 0
  let seen = 0
  for (let at = 0, end = bytes.length - 4; at < end; at += 4) {
    const even = view.getInt32(at, true)
    const odd = view.getInt32(at + 1, true)
    const weight = table[even & 0xffff] + table[odd & 0xffff] + table[even >>> 16] + table[odd >>> 16]
    terminators += weight & (HEAVY - 1)
    seen |= weight
  }
  return seen < HEAVY ? terminators : terminators + CODED
}

/** Whether bytes are UTF-8 with no escape, which could mean MARC-8 after all. It takes half the time of decoding them. */
export function isPlainUtf8(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset)
  for (let at = 0, end = bytes.length - 4; at < end; ) {
    const four = view.getInt32(at, true)
    const special = (four | ((four ^ 0x1b1b1b1b) - 0x01010101)) & 0x80808080
    if (special === 0) at += 4
    else {
      at += firstFlagged(special)
      do {
        const size = utf8Length(bytes, at)
        if (!size) return false
        at += size
      } while (bytes[at] > 0x7f)
    }
  }
  return true
}

/** The fields of the record from `start` to `end`, if its directory is exact and in order. `survey` checks the rest. */
export function soundFields({ bytes, view }: InputWindow, start: number, end: number): PackedFields | undefined {
  const base = start + number(bytes, start + 12, 5)
  const count = (base - start - LEADER_LENGTH - 1) / ENTRY_LENGTH
  if (count < 0 || count % 1 || base >= end || bytes[base - 1] !== FIELD_TERMINATOR) return undefined
  const tags = new Array<number>(count)
  const starts = new Array<number>(count + 1)
  let at = base
  for (let index = 0, entry = start + LEADER_LENGTH; index < count; index++, entry += ENTRY_LENGTH) {
    const tag = view.getInt32(entry) >> 8
    const digits = view.getInt32(entry + 3)
    const length = ((digits >> 24) & 15) * 1e3 + ((digits >> 16) & 15) * 100 + ((digits >> 8) & 15) * 10 + (digits & 15)
    const offset = at - base
    const isExact =
      DIGITS[length] === digits &&
      DIGITS[offset % 1e4] === view.getInt32(entry + 8) &&
      bytes[entry + 7] === 0x30 + ((offset / 1e4) | 0)
    // Each byte of the tag must be printable.
    if (!isExact || !length || ((tag - 0x202020) | (tag + 0x010101)) & 0x808080) return undefined
    const isData = tag >> 8 !== 0x3030
    if (isData && !(isPrintable(bytes[at]) && isPrintable(bytes[at + 1]) && bytes[at + 2] === DELIMITER))
      return undefined
    if (!isData) for (let inside = at; inside < at + length; inside++) if (bytes[inside] === DELIMITER) return undefined
    tags[index] = isData ? tag | DATA_FIELD : tag
    starts[index] = offset
    at += length
    if (bytes[at - 1] !== FIELD_TERMINATOR) return undefined
  }
  starts[count] = at - base
  return at === end - 1 ? { bytes: keepBytes(bytes.subarray(base, at)), tags, starts } : undefined
}
