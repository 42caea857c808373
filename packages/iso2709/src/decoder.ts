import type { DecodeContext, Decoder } from '@marc/core'
import { type InputWindow, steppingDecoder } from '@marc/core/codec'
import { endOfRecord, isBlank, isPadding, startsRecord } from './extent.ts'
import { MAX_RECORD, number } from './layout.ts'
import { repairedRecord } from './repair.ts'

/** Delivers the record from `start` to `end` if it is sound, and says whether it was. */
export type Shortcut = (window: InputWindow, start: number, end: number, context: DecodeContext) => boolean

export function decoder(context: DecodeContext, shortcut?: Shortcut): Decoder {
  return steppingDecoder(context, (window, start) => {
    const { bytes, offset, ended } = window
    const mayLead = isBlank(bytes[start])
    if (!mayLead && isPadding(bytes[start])) return start + 1
    // A blank is padding unless it starts a leader whose length was left blank.
    const declared = start + (mayLead ? MAX_RECORD : number(bytes, start, 5))
    if (declared > bytes.length && !ended) return -1
    if (mayLead && !startsRecord(bytes, start)) return start + 1
    if (shortcut?.(window, start, declared, context)) return declared
    const end = endOfRecord(bytes, start, ended)
    const raw = bytes.subarray(start, end)
    if (end > 0) context.record(offset + start, raw, () => repairedRecord(raw, context))
    return end
  })
}
