// Turns the packed fields of a sound record into UTF-8 without opening them.
import type { Charset } from '@marc/core'
import { ByteBuffer, keepBytes, type PackedFields } from '@marc/core/codec'
import { FIELD_TERMINATOR } from './layout.ts'
import { CODED, survey } from './sound.ts'

const ESCAPE = 0x1b
const AMPERSAND = 0x26
const LAST_ASCII = 0x7f

const scratch = /* @__PURE__ */ new ByteBuffer()

/** Some fields that follow one another: the index of the first, and of the one after the last. */
export type FieldRange = [start: number, end: number]

function isPlainAscii({ bytes, starts }: PackedFields, index: number): boolean {
  for (let at = starts[index]; at < starts[index + 1]; at++) {
    if (bytes[at] > LAST_ASCII || bytes[at] === ESCAPE || bytes[at] === AMPERSAND) return false
  }
  return true
}

/** The fields from the first to the last that has more than plain ASCII. They are often a small part of a record. */
export function codedFields(packed: PackedFields): FieldRange {
  let start = 0
  let end = packed.tags.length
  while (start < end && isPlainAscii(packed, start)) start++
  while (start < end && isPlainAscii(packed, end - 1)) end--
  return [start, end]
}

/**
 * The fields with those in the range decoded in one piece, which is three times as fast as one by one. There is no
 * result if the text is damaged, because the report must name the field.
 */
export function transcode(packed: PackedFields, [start, end]: FieldRange, charset: Charset): PackedFields | undefined {
  const { bytes, tags, starts } = packed
  let isDamaged = false
  const onDamage = (): string => {
    isDamaged = true
    return ''
  }
  scratch.length = 0
  scratch.append(bytes.subarray(0, starts[start]))
  scratch.append(charset.decode(bytes.subarray(starts[start], starts[end]), onDamage, onDamage))
  const growth = scratch.length - starts[end]
  scratch.append(bytes.subarray(starts[end], starts[tags.length]))
  const output = keepBytes(scratch.subarray())
  if (isDamaged || survey(output) % CODED !== tags.length) return undefined
  const moved = starts.slice()
  for (let index = start + 1; index <= tags.length; index++) {
    moved[index] = index < end ? output.indexOf(FIELD_TERMINATOR, moved[index - 1]) + 1 : starts[index] + growth
  }
  return { bytes: output, tags, starts: moved }
}
