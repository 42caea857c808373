// The fast way in: a sound record stays packed, in whatever charset it comes.
import type { DecodeContext, MarcRecord } from '@marc/core'
import { chooseRecordCharset, declaredEncoding, markAsDecoded, type PackedFields, packedRecord } from '@marc/core/codec'
import type { Shortcut } from './decoder.ts'
import { ascii, LEADER_LENGTH, RECORD_TERMINATOR } from './layout.ts'
import { repairedRecord } from './repair.ts'
import { CODED, isPlainUtf8, soundFields, survey } from './sound.ts'
import { codedFields, transcode } from './transcode.ts'

const USUAL_LEADER = /^[ -~]{10}22[ -~]{8}450[0 ]/

/** The record in Unicode, unless its text is damaged. */
function decoded(
  leader: string,
  packed: PackedFields,
  isAscii: boolean,
  context: DecodeContext,
): MarcRecord | undefined {
  const record = packedRecord(leader, packed)
  const named = context.charset?.name
  // In another charset that the caller names, even ASCII may stand for something else, as in danMARC2.
  const asciiIsText = !named || named === 'utf-8' || named === 'marc8'
  if (isAscii && asciiIsText) {
    context.encoding = named ?? (declaredEncoding(record) === 'marc8' ? 'marc8' : 'utf-8')
    return record
  }
  const isTrusted = named ? named === 'utf-8' : !context.sample && declaredEncoding(record) === 'utf-8'
  if (isTrusted && isPlainUtf8(packed.bytes)) return record
  const [start, end] = asciiIsText ? codedFields(packed) : [0, packed.tags.length]
  const charset = chooseRecordCharset(packed.bytes.subarray(packed.starts[start], packed.starts[end]), record, context)
  if (charset.name === 'utf-8' && isPlainUtf8(packed.bytes)) return record
  const fields = transcode(packed, [start, end], charset)
  return fields && packedRecord(leader, fields)
}

export const readSound: Shortcut = (window, start, end, context) => {
  const packed = window.bytes[end - 1] === RECORD_TERMINATOR && soundFields(window, start, end)
  if (!packed) return false
  const excess = survey(packed.bytes) - packed.tags.length
  if (excess % CODED) return false
  const raw = window.bytes.subarray(start, end)
  context.record(window.offset + start, raw, () => {
    const leader = ascii(raw, 0, LEADER_LENGTH)
    const record = USUAL_LEADER.test(leader) && decoded(leader, packed, !excess, context)
    if (!record) return repairedRecord(raw, context)
    markAsDecoded(record)
    return record
  })
  return true
}
