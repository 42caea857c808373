// Turns the packed fields of a regular record into UTF-8 without opening them.
import type { Charset } from '@marc/core'
import { ByteBuffer, keepBytes, type PackedFields } from '@marc/core/codec'
import { FIELD_TERMINATOR } from './layout.ts'

/** From the first of some fields or bytes to the one after the last. */
type Range = [start: number, end: number]

/**
 * A record terminator; a delimiter with no subfield code; or a field whose first delimiter does not follow two
 * indicators, as when danMARC2 reads `@@` as one character.
 */
const STRAY_SEPARATOR = /\x1d|\x1f[^ -~]|(^|\x1e)(?![ -~]{2}\x1f)[^\x1e]*\x1f/

const scratch = /* @__PURE__ */ new ByteBuffer()

/** The fields that hold these bytes. */
export function fieldsAround([start, end]: Range, { starts }: PackedFields): Range {
  return [starts.findLastIndex((at) => at <= start), starts.findIndex((at) => at >= end)]
}

/** The text, unless it is damaged. */
function decodeWhole(bytes: Uint8Array, charset: Charset): string | undefined {
  let isDamaged = false
  const onDamage = (): string => {
    isDamaged = true
    return ''
  }
  const text = charset.decode(bytes, onDamage, onDamage)
  return isDamaged || STRAY_SEPARATOR.test(text) ? undefined : text
}

/**
 * Decodes the fields in the range in one piece, which is three times as fast as one by one. It gives up if the text is
 * damaged, because the report must name the field, and `packed` is then of no use.
 */
export function transcode(packed: PackedFields, [start, end]: Range, charset: Charset): boolean {
  const { bytes, starts } = packed
  const coded = bytes.subarray(starts[start], starts[end])
  const text = charset.toUtf8?.(coded) ?? decodeWhole(coded, charset)
  if (!text) return false
  scratch.length = 0
  scratch.append(bytes.subarray(0, starts[start]))
  scratch.append(text)
  const endOfText = scratch.length
  const growth = endOfText - starts[end]
  scratch.append(bytes.subarray(starts[end]))
  packed.bytes = keepBytes(scratch.subarray())
  for (let index = start + 1; index < starts.length; index++) {
    starts[index] = index > end ? starts[index] + growth : packed.bytes.indexOf(FIELD_TERMINATOR, starts[index - 1]) + 1
    if (!starts[index]) return false
  }
  // Otherwise the charset has made or swallowed a terminator.
  return starts[end] === endOfText
}
