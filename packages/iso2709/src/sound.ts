// The fast way in: a record with nothing wrong is checked in one pass and kept as bytes.
import { DATA_FIELD, firstFlagged, type PackedFields, utf8Length, type Window } from '@marc/core/codec'
import { DELIMITER, ENTRY_LENGTH, FIELD_TERMINATOR, isPrintable, LEADER_LENGTH, number } from './layout.ts'

const ESCAPE = 0x1b

/** Where the field at `at` has its terminator, or -1 if it cannot be packed as it is. It skips four plain bytes at once. */
function terminatorOf({ bytes, view }: Window, at: number, isData: boolean, allowUtf8: boolean): number {
  for (;;) {
    const word = view.getInt32(at, true)
    // The top bit of each byte that is below 20 or above 7F. The lowest one is exact.
    const special = ((word - 0x20202020) | word) & 0x80808080
    if (special === 0) {
      at += 4
      continue
    }
    at += firstFlagged(special)
    const byte = bytes[at]
    if (byte === FIELD_TERMINATOR) return at
    let length = byte > 0 && byte < ESCAPE ? 1 : 0
    if (byte === DELIMITER && isData && isPrintable(bytes[at + 1])) length = 2
    else if (byte > 0x7f && allowUtf8) length = utf8Length(bytes, at)
    if (length === 0) return -1
    at += length
  }
}

/** The fields of the record from `start` to `end`, if its directory is exact and in order and its text is sound. */
export function soundFields(window: Window, start: number, end: number, allowUtf8: boolean): PackedFields | undefined {
  const { bytes, view } = window
  const base = start + number(bytes, start + 12, 5)
  const count = (base - start - LEADER_LENGTH - 1) / ENTRY_LENGTH
  if (count < 0 || count % 1 || base >= end || bytes[base - 1] !== FIELD_TERMINATOR) return undefined
  const tags = new Array<number>(count)
  const starts = new Array<number>(count + 1)
  let at = base
  for (let index = 0, entry = start + LEADER_LENGTH; index < count; index++, entry += ENTRY_LENGTH) {
    const tag = view.getInt32(entry) >>> 8
    const isData = tag >> 8 !== 0x3030
    const hasIndicators = isPrintable(bytes[at]) && isPrintable(bytes[at + 1]) && bytes[at + 2] === DELIMITER
    if (((tag - 0x202020) | (tag + 0x010101)) & 0x808080 || (isData && !hasIndicators)) return undefined
    const next = terminatorOf(window, at, isData, allowUtf8) + 1
    if (!next || number(bytes, entry + 3, 4) !== next - at || number(bytes, entry + 7, 5) !== at - base)
      return undefined
    tags[index] = isData ? tag | DATA_FIELD : tag
    starts[index] = at - base
    at = next
  }
  starts[count] = at - base
  return at === end - 1 ? { bytes: new Uint8Array(bytes.buffer.slice(base, at + 4)), tags, starts } : undefined
}
