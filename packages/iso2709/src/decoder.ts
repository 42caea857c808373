import type { DecodeContext, Decoder } from '@marc/core'
import { type InputWindow, steppingDecoder } from '@marc/core/codec'
import { lengthOfRecord, limitOfRecord } from './ends.ts'
import { isBlank, isPadding, LEADER_LENGTH, recordLength, skipPadding, trimPadding } from './layout.ts'
import { repairedRecord } from './repair.ts'
import { startsRecord } from './starts.ts'
import { excerpt, isPartOfRecord } from './stray.ts'
import { isUtf16, savedAsUtf16 } from './utf16.ts'

/** Delivers the record from `start` to `end` if it is sound, and says whether it was. */
export type Shortcut = (window: InputWindow, start: number, end: number, context: DecodeContext) => boolean

const LONGEST_BYTE_ORDER_MARK = 3

/** Passes over padding, but not over its last blanks, which may be the start of a leader. */
function skipSurePadding(bytes: Uint8Array, start: number): number {
  const end = skipPadding(bytes, start)
  let at = end
  while (at > start && end - at < LEADER_LENGTH && isBlank(bytes[at - 1])) at--
  return at
}

/** Delivers a record, whole or not, or reports stray bytes. */
function deliver(offset: number, raw: Uint8Array, context: DecodeContext): void {
  if (isPartOfRecord(raw) || isUtf16(raw)) context.record(offset, raw, () => repairedRecord(raw, context))
  else context.strayBytes(offset, raw, `Bytes that are no record were left out: ${excerpt(raw)}`)
}

/** Deals with all from `start` to where the next record can start, and returns that place. It is -1 until that is known. */
function readCarefully({ bytes, offset, ended }: InputWindow, start: number, context: DecodeContext): number {
  const limit = limitOfRecord(bytes, start, ended)
  if (limit < 0) return -1
  const span = bytes.subarray(start, limit)
  if (isPadding(span[0]) && !startsRecord(span, 0)) return start + skipPadding(span, 0)
  const length = lengthOfRecord(span)
  deliver(offset + start, span.subarray(0, length), context)
  const rest = skipPadding(span, length)
  if (rest < span.length) deliver(offset + start + rest, trimPadding(span.subarray(rest)), context)
  return limit
}

export function decoder(context: DecodeContext, shortcut?: Shortcut): Decoder {
  return steppingDecoder(context, (window, start) => {
    const { bytes, offset, ended } = window
    const afterPadding = skipSurePadding(bytes, start)
    if (afterPadding > start) return afterPadding
    const startsFile = offset + start <= LONGEST_BYTE_ORDER_MARK && !context.part?.offset
    if (startsFile && isUtf16(bytes.subarray(start))) throw savedAsUtf16()
    const declared = start + recordLength(bytes, start)
    if (declared > bytes.length && !ended) return -1
    if (!isBlank(bytes[start]) && shortcut?.(window, start, declared, context)) return declared
    return readCarefully(window, start, context)
  })
}
