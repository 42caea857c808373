// Where records begin and end when their lengths cannot be believed.
import {
  ascii,
  ENTRY_LENGTH,
  endOfEntries,
  FIELD_TERMINATOR,
  isDigit,
  LEADER_LENGTH,
  number,
  RECORD_TERMINATOR,
} from './layout.ts'

/** A space or a zero, either of which some writers leave in the slot for the record length. */
export const isBlank = (byte: number): boolean => byte === 0x20 || byte === 0

/** Whether a record begins at `at`: a leader, and then a whole directory or else the leader's constants and an entry. */
export function startsRecord(bytes: Uint8Array, at: number): boolean {
  if (isDigit(bytes[at + 5]) || !(isBlank(bytes[at]) || isDigit(bytes[at]))) return false
  const end = endOfEntries(bytes, at)
  const whole = bytes[end] === FIELD_TERMINATOR
  const hasEntry = end > at + LEADER_LENGTH
  if (!whole && !hasEntry) return false
  const leader = ascii(bytes, at, LEADER_LENGTH)
  if (/^\d{5}.{5}22\d{5}...45/.test(leader)) return true
  // A base address looks like a record length, but the entry map (4500) or an entry follows it too soon.
  return whole && hasEntry && /^[\0 \d]{5}[^\0\d]..(?!450|.{7}\d{9})[^\x01-\x1f]{16}/.test(leader)
}

/** How many digits too many the record length has, where a writer let it overflow its slot. */
export function overflow(bytes: Uint8Array, start: number): number {
  return (/^[1-9]\d{5,7}(?=[a-z ]{2})/.exec(ascii(bytes, start, 10))?.[0].length ?? 5) - 5
}

/** Where the record at `start` ends: after its terminator or before the next leader. -1 if neither is in sight. */
export function endOfRecord(bytes: Uint8Array, start: number, ended: boolean): number {
  const declared = start + number(bytes, start, 5) - 1
  const isClosed = bytes[declared] === RECORD_TERMINATOR && bytes.indexOf(RECORD_TERMINATOR, start) === declared
  let fieldsLeft = (endOfEntries(bytes, start) - start - LEADER_LENGTH) / ENTRY_LENGTH + 1
  for (let at = start + overflow(bytes, start) + 1; at < bytes.length; at++) {
    // Where the length leads to the terminator, what looks like a leader is data, unless its own length does so too.
    if ((!isClosed || at + number(bytes, at, 5) - 1 === declared) && startsRecord(bytes, at)) return at
    // A record with its length and all its fields is over, however damaged the next one is.
    if (at === declared && !fieldsLeft && bytes[at - 1] === FIELD_TERMINATOR && !isPadding(bytes[at])) return at
    if (bytes[at] === FIELD_TERMINATOR) fieldsLeft--
    if (bytes[at] !== RECORD_TERMINATOR) continue
    // A terminator in the middle of a field is data if the record's length leads to another.
    if (at >= declared || bytes[at - 1] === FIELD_TERMINATOR || bytes[declared] !== RECORD_TERMINATOR) return at + 1
  }
  return ended ? bytes.length : -1
}

/** What exports leave between records: blanks, line ends, zeros, spare terminators, DOS's end mark, byte order marks. */
export function isPadding(byte: number): boolean {
  return byte <= 0x20 || byte === 0xef || byte === 0xbb || byte === 0xbf || byte > 0xfd
}

/** The first record at or after `from` that follows a record terminator and any padding. */
export function nextBoundary(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(RECORD_TERMINATOR, from); at >= 0; at = bytes.indexOf(RECORD_TERMINATOR, at)) {
    while (isPadding(bytes[at])) at++
    if (startsRecord(bytes, at)) return at
  }
  return -1
}
