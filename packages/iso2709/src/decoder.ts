import type { DecodeContext, Decoder } from '@marc/core'
import { type InputWindow, type PackedFields, packedRecord, steppingDecoder } from '@marc/core/codec'
import { endOfRecord, isPadding, startsRecord } from './extent.ts'
import { ascii, LEADER_LENGTH, MAX_RECORD, number, RECORD_TERMINATOR } from './layout.ts'
import { repairedRecord } from './repair.ts'
import { soundFields, survey } from './sound.ts'

const USUAL_LEADER = /^[ -~]{10}22[ -~]{8}450[0 ]/
const utf8 = /* @__PURE__ */ new TextDecoder()
const TAG_008 = 0x303038

/** Whether there is an `&#`, which in MARC-8 may start a character reference. */
function hasReference(bytes: Uint8Array): boolean {
  for (let at = bytes.indexOf(0x26); at >= 0; at = bytes.indexOf(0x26, at + 1)) if (bytes[at + 1] === 0x23) return true
  return false
}

/** Whether fields whose structure is sound are plain UTF-8 as they stand. An escape could mean MARC-8 after all. */
function isUnicode({ bytes }: PackedFields, coded: number, encoding: string): boolean {
  return encoding === 'utf-8' ? !coded || !/[\x1b\ufffd]/.test(utf8.decode(bytes)) : !coded && !hasReference(bytes)
}

function step(window: InputWindow, start: number, context: DecodeContext): number {
  const { bytes, offset, ended } = window
  const isBlank = bytes[start] === 0x20
  if (!isBlank && isPadding(bytes[start])) return start + 1
  // A blank is padding unless it starts a leader whose length was left blank.
  let end = start + (isBlank ? MAX_RECORD : number(bytes, start, 5))
  if (end > bytes.length && !ended) return -1
  if (isBlank && !startsRecord(bytes, start)) return start + 1

  const packed = bytes[end - 1] === RECORD_TERMINATOR && soundFields(window, start, end)
  const coded = packed ? survey(packed.bytes, packed.tags.length) : -1
  if (coded < 0) end = endOfRecord(bytes, start, ended)
  if (end < 0) return end
  const raw = bytes.subarray(start, end)
  context.record(offset + start, raw, () => {
    const leader = ascii(raw, 0, LEADER_LENGTH)
    context.encoding = context.charset?.name ?? (leader[9] === 'a' ? 'utf-8' : 'marc8')
    const staysPacked = packed && coded >= 0 && USUAL_LEADER.test(leader) && isUnicode(packed, coded, context.encoding)
    if (staysPacked && leader[9] === 'a') return packedRecord(leader, packed)
    // Without an 008 it may be UNIMARC, whose leader/09 is to be left alone.
    if (staysPacked && packed.tags.includes(TAG_008))
      return packedRecord(`${leader.slice(0, 9)}a${leader.slice(10)}`, packed)
    return repairedRecord(raw, context)
  })
  return end
}

export function decoder(context: DecodeContext): Decoder {
  return steppingDecoder(context, (window, start) => step(window, start, context))
}
