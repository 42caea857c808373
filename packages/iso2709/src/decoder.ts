import type { DecodeContext, Decoder } from '@marc/core'
import { type InputWindow, packedRecord, steppingDecoder } from '@marc/core/codec'
import { endOfRecord, isPadding, startsRecord } from './extent.ts'
import { ascii, LEADER_LENGTH, MAX_RECORD, number, RECORD_TERMINATOR } from './layout.ts'
import { repairedRecord } from './repair.ts'
import { CODED, soundFields, survey } from './sound.ts'
import { inUnicode } from './unicode.ts'

const USUAL_LEADER = /^[ -~]{10}22[ -~]{8}450[0 ]/
const TAG_008 = 0x303038

function step(window: InputWindow, start: number, context: DecodeContext): number {
  const { bytes, offset, ended } = window
  const isBlank = bytes[start] === 0x20
  if (!isBlank && isPadding(bytes[start])) return start + 1
  // A blank is padding unless it starts a leader whose length was left blank.
  let end = start + (isBlank ? MAX_RECORD : number(bytes, start, 5))
  if (end > bytes.length && !ended) return -1
  if (isBlank && !startsRecord(bytes, start)) return start + 1

  const packed = bytes[end - 1] === RECORD_TERMINATOR && soundFields(window, start, end)
  const excess = packed ? survey(packed.bytes) - packed.tags.length : 1
  if (excess % CODED) end = endOfRecord(bytes, start, ended)
  if (end < 0) return end
  const raw = bytes.subarray(start, end)
  context.record(offset + start, raw, () => {
    const leader = ascii(raw, 0, LEADER_LENGTH)
    const declared = leader[9] === 'a' ? 'utf-8' : 'marc8'
    context.encoding = context.charset?.name ?? declared
    // Without an 008 it may be UNIMARC, whose leader/09 is to be left alone.
    const isUsual =
      packed &&
      excess % CODED === 0 &&
      USUAL_LEADER.test(leader) &&
      (leader[9] === 'a' || packed.tags.includes(TAG_008))
    const fields = isUsual && (excess ? inUnicode(packed, declared, context) : packed)
    if (!fields) return repairedRecord(raw, context)
    return packedRecord(leader[9] === 'a' ? leader : `${leader.slice(0, 9)}a${leader.slice(10)}`, fields)
  })
  return end
}

export function decoder(context: DecodeContext): Decoder {
  return steppingDecoder(context, (window, start) => step(window, start, context))
}
