import { readDirectory } from './directory.ts'
import { hasNumbers } from './entries.ts'
import { ascii, FIELD_TERMINATOR, LEADER_LENGTH, recordLength, skipPadding } from './layout.ts'
import { nextStart, startsRecord } from './starts.ts'
import { isUtf16 } from './utf16.ts'

/** A record length, which may have overflowed, the codes, and 22 with a base address. */
const START_OF_LEADER = /^\d{5,8}[a-z ]{2}...22\d{5}/

function firstRecord(head: Uint8Array): number {
  let at = 0
  while (at >= 0 && !startsRecord(head, at)) at = nextStart(head, at)
  return at
}

/** Sure if a record comes first. A file whose start is damaged or cut short may still be ours. */
export function sniff(head: Uint8Array): boolean | 'maybe' {
  const afterPadding = skipPadding(head, 0)
  const first = firstRecord(head)
  if ((first >= 0 && first <= afterPadding) || isUtf16(head)) return true
  const hasLaterRecord = first >= 0 && head.includes(FIELD_TERMINATOR)
  const rest = head.subarray(afterPadding)
  const hasDirectory = recordLength(rest) >= 0 && !!readDirectory(rest)?.entries.every(hasNumbers)
  return hasLaterRecord || hasDirectory || START_OF_LEADER.test(ascii(rest, 0, LEADER_LENGTH)) ? 'maybe' : false
}
