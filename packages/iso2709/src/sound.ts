// The fast way in: a record whose structure is sound is checked a word at a time, and its fields are kept as bytes.
import { DATA_FIELD, type InputWindow, keepBytes, type PackedFields } from '@marc/core/codec'
import { DELIMITER, DIGITS, ENTRY_LENGTH, FIELD_TERMINATOR, isPrintable, LEADER_LENGTH, number } from './layout.ts'

const TOP_BITS = 0x80808080 | 0

/**
 * Looks at every byte without a branch, which is three times as fast as stopping at each delimiter. Returns 0 for plain
 * ASCII; -1 for a stray terminator or a delimiter with no ASCII code; else 1, for an escape or a byte beyond ASCII.
 */
export function survey(bytes: Uint8Array, fields: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset)
  let coded = 0
  let faults = 0
  let carried = 0
  for (let at = 0, end = bytes.length; at < end; at += 4) {
    const word = view.getInt32(at, true)
    // Adding 80 - n to a byte of seven bits sets its top bit just if it is n or more.
    const low = word & 0x7f7f7f7f
    const controls = ~((low + 0x60606060) | word) & TOP_BITS
    const delimiters = controls & (low + 0x61616161)
    const from1D = controls & (low + 0x63636363)
    const from1E = controls & (low + 0x62626262)
    fields -= Math.imul((from1E ^ delimiters) >>> 7, 0x01010101) >>> 24
    faults |= (from1D ^ from1E) | (((delimiters << 8) | carried) & (controls | word))
    coded |= word | ((controls & (low + 0x65656565)) ^ from1D)
    carried = delimiters >>> 24
  }
  return faults || fields ? -1 : coded & TOP_BITS ? 1 : 0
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
