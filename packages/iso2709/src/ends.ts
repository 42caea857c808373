// Ways to find where a record ends, from the most trusted to the least.
// In the pictures, ^ is a field terminator and ] a record terminator.
import { type Directory, readDirectory } from './directory.ts'
import { endsOnTerminator, entryAt } from './entries.ts'
import { findFields } from './fields.ts'
import {
  baseAddress,
  countFieldTerminators,
  ENTRY_LENGTH,
  FIELD_TERMINATOR,
  isPadding,
  LEADER_LENGTH,
  RECORD_TERMINATOR,
  recordLength,
  skipPadding,
  trimPadding,
} from './layout.ts'
import { extraLengthDigits, hasLongLength } from './leader.ts'
import { endsBothTerminators, nextStart } from './starts.ts'
import { withoutLineEnds } from './wrapping.ts'

/**
 * The length leads to the terminators, and the directory accounts for all before them. Only in such a record can a field
 * hold what looks like another record.
 */
function isExact(record: Uint8Array): boolean {
  const base = baseAddress(record)
  if (!endsBothTerminators(record, record.length) || record[base - 1] !== FIELD_TERMINATOR) return false
  const data = record.subarray(base, -1)
  let unclaimed = data.length
  for (let at = LEADER_LENGTH; at < base - 1 && unclaimed >= 0; at += ENTRY_LENGTH) {
    const entry = entryAt(record, at)
    const last = entry.offset + entry.length - 1
    if (!endsOnTerminator(entry, data) || data.indexOf(FIELD_TERMINATOR, entry.offset) !== last) return false
    unclaimed -= entry.length
  }
  return unclaimed === 0 && record.indexOf(RECORD_TERMINATOR) === record.length - 1
}

/** Where the next record can start, after the one at `start`. It is -1 if more input is needed to tell. */
export function limitOfRecord(bytes: Uint8Array, start: number, ended: boolean): number {
  const declared = start + recordLength(bytes, start)
  if (declared > start && declared <= bytes.length && isExact(bytes.subarray(start, declared))) return declared
  const limitFrom = (from: number): number => {
    const limit = nextStart(bytes, from)
    return limit < 0 && ended ? bytes.length : limit
  }
  // 120074nam is a long record, or else a stray 1 and then a record. The size of the record tells which.
  const extra = extraLengthDigits(bytes.subarray(start))
  if (extra > 0) {
    const limit = limitFrom(start + extra)
    if (limit < 0 || hasLongLength(bytes.subarray(start, limit))) return limit
  }
  return limitFrom(start)
}

/** Is given the bytes up to the record's limit, and its directory. Returns its length, or declines. */
type EndFinder = (bytes: Uint8Array, directory: Directory) => number | undefined

/**
 * The length leads to a record terminator. Any before that one is data.
 *
 *     00074nam … $aTide ] tables.^]junk
 *     ‾‾‾‾‾                       ‾
 */
const byLength: EndFinder = (bytes) => {
  const length = recordLength(bytes)
  return length > LEADER_LENGTH && bytes[length - 1] === RECORD_TERMINATOR ? length : undefined
}

/**
 * The record terminator is missing, and the length, which may count it, leads to the end of the last field.
 *
 *     00074nam … $aTide tables.^the tail of another record^]
 *     ‾‾‾‾‾                    ‾
 */
const byLengthAndFields: EndFinder = (bytes, { entries, base }) => {
  const declared = recordLength(bytes)
  const length = [declared, declared - 1].find((length) => bytes[length - 1] === FIELD_TERMINATOR)
  if (!length || bytes.subarray(length).every(isPadding)) return undefined
  const fields = findFields(entries, bytes.subarray(base, length), false)
  return fields && !fields.byTerminators ? length : undefined
}

/**
 * The length is of no use, and a record terminator follows the last field.
 *
 *     00000nam … $aTide tables.^]
 *                               ‾
 */
const byRecordTerminator: EndFinder = (bytes) => {
  const terminator = bytes.indexOf(RECORD_TERMINATOR, bytes.lastIndexOf(FIELD_TERMINATOR))
  return terminator < 0 ? undefined : terminator + 1
}

/**
 * There is neither, but there is a field for each entry.
 *
 *     00000nam … ^ex1^00$aTide tables.^junk
 *                    ‾                ‾
 */
const byFields: EndFinder = (bytes, { entries }) =>
  countFieldTerminators(bytes) > entries.length ? bytes.lastIndexOf(FIELD_TERMINATOR) + 1 : undefined

const END_FINDERS = [byLength, byLengthAndFields, byRecordTerminator, byFields]

/** How many of the bytes up to a record's limit belong to it. If no way finds its end, all do but the padding. */
export function lengthOfRecord(bytes: Uint8Array): number {
  if (endsBothTerminators(bytes, bytes.length) && recordLength(bytes) >= bytes.length) return bytes.length
  const directory = readDirectory(bytes) ?? readDirectory(withoutLineEnds(bytes))
  for (const find of END_FINDERS) {
    const length = directory && find(bytes, directory)
    if (length) return length
  }
  return trimPadding(bytes).length
}

/** The first place after `from` that follows both terminators. A decoder always starts afresh there. */
export function nextBoundary(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(RECORD_TERMINATOR, from); at >= 0; at = bytes.indexOf(RECORD_TERMINATOR, at + 1)) {
    if (endsBothTerminators(bytes, at + 1)) return skipPadding(bytes, at) < bytes.length ? at + 1 : -1
  }
  return -1
}
