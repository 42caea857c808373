import type { DecodeContext, Decoder } from '@marc/core'
import { packedRecord, steppingDecoder, type Window } from '@marc/core/codec'
import { endOfRecord, isPadding, startsRecord } from './extent.ts'
import { ascii, LEADER_LENGTH, number, RECORD_TERMINATOR } from './layout.ts'
import { repairedRecord } from './repair.ts'
import { soundFields } from './sound.ts'

const USUAL_LEADER = /^[ -~]{10}22[ -~]{8}450[0 ]/
const TAG_008 = 0x303038

/** Whether there is an `&#`, which in MARC-8 may start a character reference. */
function hasReference(bytes: Uint8Array): boolean {
  for (let at = 0; (at = bytes.indexOf(0x26, at) + 1); ) if (bytes[at] === 0x23) return true
  return false
}

/** Delivers the record from `start` to `end` still packed, if it is sound and its text is UTF-8 as it stands. */
function readSound(window: Window, start: number, end: number, context: DecodeContext): boolean {
  const { bytes, offset } = window
  const leader = ascii(bytes, start, LEADER_LENGTH)
  const encoding = context.charset?.name ?? (leader[9] === 'a' ? 'utf-8' : 'marc8')
  const packed = USUAL_LEADER.test(leader) && soundFields(window, start, end, encoding === 'utf-8')
  if (!packed || (encoding !== 'utf-8' && hasReference(packed.bytes))) return false
  // Without an 008 it may be UNIMARC, whose leader/09 is to be left alone.
  if (leader[9] !== 'a' && !packed.tags.includes(TAG_008)) return false
  context.record(offset + start, bytes.subarray(start, end), () => {
    context.encoding = encoding
    return packedRecord(leader[9] === 'a' ? leader : `${leader.slice(0, 9)}a${leader.slice(10)}`, packed)
  })
  return true
}

export function decoder(context: DecodeContext): Decoder {
  return steppingDecoder(context, (window, start) => {
    const { bytes, offset, ended } = window
    if (bytes[start] !== 0x20 && isPadding(bytes[start])) return start + 1
    // A blank is padding unless it starts a leader whose length was left blank.
    const declaredEnd = start + (bytes[start] === 0x20 ? 99999 : number(bytes, start, 5))
    if (declaredEnd > bytes.length && !ended) return -1
    if (bytes[start] === 0x20 && !startsRecord(bytes, start)) return start + 1
    if (bytes[declaredEnd - 1] === RECORD_TERMINATOR && readSound(window, start, declaredEnd, context))
      return declaredEnd
    const end = endOfRecord(bytes, start, ended)
    const raw = bytes.subarray(start, end)
    if (end > 0) context.record(offset + start, raw, () => repairedRecord(raw, context))
    return end
  })
}
