// The fast way in: a sound record stays packed, in whatever charset it comes.
import type { DecodeContext } from '@marc/core'
import { ByteBuffer, chooseCharset, keepBytes, type PackedFields, packedRecord } from '@marc/core/codec'
import type { Shortcut } from './decoder.ts'
import { ascii, FIELD_TERMINATOR, LEADER_LENGTH, RECORD_TERMINATOR } from './layout.ts'
import { repairedRecord } from './repair.ts'
import { CODED, isPlainUtf8, soundFields, survey } from './sound.ts'

const USUAL_LEADER = /^[ -~]{10}22[ -~]{8}450[0 ]/
const TAG_008 = 0x303038
const scratch = /* @__PURE__ */ new ByteBuffer()

/**
 * The fields in UTF-8, converted in one piece, which is three times as fast as field by field. There is no result if
 * the text is damaged, because the report must name the field.
 */
function inUnicode(packed: PackedFields, declared: string, context: DecodeContext): PackedFields | undefined {
  const { tags } = packed
  if (context.encoding === 'utf-8' && isPlainUtf8(packed.bytes)) return packed
  const bytes = packed.bytes.subarray(0, packed.starts[tags.length])
  let damage = ''
  const onDamage = (message: string): string => {
    damage = message
    return ''
  }
  const text = chooseCharset(bytes, declared, 'marc8', context).decode(bytes, onDamage, onDamage)
  scratch.length = 0
  scratch.append(text)
  const output = keepBytes(scratch.subarray())
  if (damage || survey(output) % CODED !== tags.length) return undefined
  const starts = [0]
  for (const _ of tags) starts.push(output.indexOf(FIELD_TERMINATOR, starts.at(-1)) + 1)
  return { bytes: output, tags, starts }
}

export const readSound: Shortcut = (window, start, end, context) => {
  const packed = window.bytes[end - 1] === RECORD_TERMINATOR && soundFields(window, start, end)
  if (!packed) return false
  const excess = survey(packed.bytes) - packed.tags.length
  if (excess % CODED) return false
  const raw = window.bytes.subarray(start, end)
  context.record(window.offset + start, raw, () => {
    const leader = ascii(raw, 0, LEADER_LENGTH)
    const declared = leader[9] === 'a' ? 'utf-8' : 'marc8'
    context.encoding = context.charset?.name ?? declared
    // Without an 008 it may be UNIMARC, whose leader/09 is to be left alone.
    const isUsual = USUAL_LEADER.test(leader) && (leader[9] === 'a' || packed.tags.includes(TAG_008))
    const fields = isUsual && (excess ? inUnicode(packed, declared, context) : packed)
    if (!fields) return repairedRecord(raw, context)
    return packedRecord(leader[9] === 'a' ? leader : `${leader.slice(0, 9)}a${leader.slice(10)}`, fields)
  })
  return true
}
