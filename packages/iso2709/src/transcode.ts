// Turns the packed fields of a regular record into UTF-8 without opening them.
import type { Charset } from '@marc/core'
import { ByteBuffer, keepBytes, type PackedFields } from '@marc/core/codec'
import { FIELD_TERMINATOR } from './layout.ts'

/** From the first of some fields or bytes to the one after the last. */
type Range = [start: number, end: number]

/** A record terminator, or a delimiter with no subfield code. */
const STRAY_SEPARATOR = /\x1d|\x1f[^ -~]/

const scratch = /* @__PURE__ */ new ByteBuffer()

/** The fields that hold these bytes. */
export function fieldsAround([start, end]: Range, { starts }: PackedFields): Range {
  return [starts.findLastIndex((at) => at <= start), starts.findIndex((at) => at >= end)]
}

/** The text, as a string or as UTF-8, unless it is damaged. */
function decodeWhole(bytes: Uint8Array, charset: Charset): string | Uint8Array | undefined {
  const utf8 = charset.toUtf8?.(bytes)
  if (utf8) return utf8
  let isDamaged = false
  const onDamage = (): string => {
    isDamaged = true
    return ''
  }
  const text = charset.decode(bytes, onDamage, onDamage)
  return isDamaged || STRAY_SEPARATOR.test(text) ? undefined : text
}

/**
 * The fields with those in the range decoded in one piece, which is three times as fast as one by one. There is no
 * result if the text is damaged, because the report must name the field.
 */
export function transcode(packed: PackedFields, [start, end]: Range, charset: Charset): PackedFields | undefined {
  const { bytes, tags, starts } = packed
  const text = decodeWhole(bytes.subarray(starts[start], starts[end]), charset)
  if (text === undefined) return undefined
  scratch.length = 0
  scratch.append(bytes.subarray(0, starts[start]))
  scratch.append(text)
  const growth = scratch.length - starts[end]
  scratch.append(bytes.subarray(starts[end], starts[tags.length]))
  const output = keepBytes(scratch.subarray())
  const moved = starts.slice()
  for (let index = start + 1; index <= tags.length; index++) {
    moved[index] = index <= end ? output.indexOf(FIELD_TERMINATOR, moved[index - 1]) + 1 : starts[index] + growth
    if (!moved[index]) return undefined
  }
  // Otherwise the charset has made or swallowed a terminator.
  return moved[end] === starts[end] + growth ? { bytes: output, tags, starts: moved } : undefined
}
