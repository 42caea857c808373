// Ways to see that a record starts. Each rests on another part of it, so that one fault does not hide the record.
// In the pictures, ^ is a field terminator.
import { entryAt, isEntry } from './entries.ts'
import {
  ascii,
  baseAddress,
  DELIMITER,
  ENTRY_LENGTH,
  ENTRY_MAP_AT,
  FIELD_TERMINATOR,
  isDigit,
  isLineEnd,
  isTerminator,
  LEADER_LENGTH,
  NUMBER_WIDTH,
  number,
  RECORD_TERMINATOR,
  SPACE,
} from './layout.ts'
import { LEADER_LENGTHS } from './leader.ts'
import { withoutLineEnds } from './wrapping.ts'

const INDICATOR_COUNT_AT = 10
const TWO = '2'.charCodeAt(0)

/** Whether `length` bytes at `at` are there, and hold nothing that only fields hold. */
function couldBeLeader(bytes: Uint8Array, at: number, length = LEADER_LENGTH): boolean {
  return at >= 0 && !bytes.subarray(at, at + length).some((byte) => isTerminator(byte) || byte === DELIMITER)
}

/** Whether leader/00-04 hold only digits and blanks. */
function isLengthOrBlank(bytes: Uint8Array, at: number): boolean {
  return /^( *\d*|\0+)$/.test(ascii(bytes, at, NUMBER_WIDTH))
}

/** Whether leader/05-09 hold a code, or are all blank. No directory does, whatever else in it looks like a leader. */
function hasCodes(bytes: Uint8Array, at: number): boolean {
  return /[a-z]| {5}/.test(ascii(bytes, at + NUMBER_WIDTH, 5))
}

/**
 * The leader has its codes, constants and base address, and an entry follows. The rest of the record may be missing.
 *
 *     00074nam a2200049 a 4500001000700000
 *          ‾‾‾  ‾‾‾‾‾‾‾   ‾‾     ‾‾‾‾‾‾‾‾‾
 */
function hasUsualLeader(bytes: Uint8Array, at: number): boolean {
  return (
    bytes[at + INDICATOR_COUNT_AT] === TWO &&
    bytes[at + INDICATOR_COUNT_AT + 1] === TWO &&
    baseAddress(bytes, at) >= 0 &&
    ascii(bytes, at + ENTRY_MAP_AT, 2) === '45' &&
    isEntry(bytes, at + LEADER_LENGTH) &&
    hasCodes(bytes, at) &&
    isLengthOrBlank(bytes, at) &&
    couldBeLeader(bytes, at)
  )
}

// The other ways are given a run of bytes that ends before a field terminator, and ask whether that ends a directory.

/** How far from the end of the run the base address of a leader at `at` leads. */
const baseAddressError = (run: Uint8Array, at: number): number => Math.abs(at + baseAddress(run, at) - 1 - run.length)

/** A leader with only digits and blanks looks like two entries, but for its base address and entry map. */
function isLeaderOf(run: Uint8Array, at: number): boolean {
  if (baseAddressError(run, at) > 0 || number(run, at, NUMBER_WIDTH) < 0 || !couldBeLeader(run, at)) return false
  return hasCodes(run, at) || ascii(run, at + ENTRY_MAP_AT, 3) === '450'
}

/** Where the leader starts that ends at `directory`, going by its record length: five digits and no more. */
function startByRecordLength(run: Uint8Array, directory: number): number | undefined {
  return LEADER_LENGTHS.map((length) => directory - length).find(
    (at) =>
      number(run, at, NUMBER_WIDTH) >= 0 && !isDigit(run[at + NUMBER_WIDTH]) && couldBeLeader(run, at, directory - at),
  )
}

/** Where the entries start that lead up to the end of the run. */
function startOfEntries(run: Uint8Array): number {
  let at = run.length
  while (isEntry(run, at - ENTRY_LENGTH) && !isLeaderOf(run, at - LEADER_LENGTH)) at -= ENTRY_LENGTH
  return at
}

/**
 * The first field is at offset 0 and the second follows it. The leader may hold anything, and be a little off in length.
 *
 *     ?????nam ??????????????001000700000245001700007^
 *                               ‾‾‾‾‾‾‾‾‾       ‾‾‾‾‾
 */
function startByOffsets(run: Uint8Array): number | undefined {
  const directory = startOfEntries(run)
  const start = directory - LEADER_LENGTH
  if (isLeaderOf(run, start)) return start
  const first = entryAt(run, directory)
  if (first.offset !== 0 || first.length < 1) return undefined
  // One entry is too little to go by without a record length.
  if (directory + ENTRY_LENGTH === run.length) return startByRecordLength(run, directory)
  if (entryAt(run, directory + ENTRY_LENGTH).offset !== first.length) return undefined
  return startByRecordLength(run, directory) ?? (couldBeLeader(run, start) ? start : undefined)
}

/**
 * The base address leads to the terminator, give or take a byte. The entries may have any width and order, or there
 * may be none.
 *
 *     00078nam a2200053 a 56000010000700000024500017000007^
 *                 ‾‾‾‾‾
 */
function startByBaseAddress(run: Uint8Array): number | undefined {
  for (let start = run.length - LEADER_LENGTH; start >= 0; start--) {
    if (baseAddressError(run, start) > 1 || !hasCodes(run, start) || !couldBeLeader(run, start)) continue
    const directory = start + LEADER_LENGTH
    if (directory < run.length && !/\d{3}/.test(ascii(run, directory, ENTRY_LENGTH))) continue
    return number(run, start, NUMBER_WIDTH) >= 0 ? start : (startByRecordLength(run, directory) ?? start)
  }
}

/**
 * No number can be believed, but a length and codes stand before two or more entries.
 *
 *     00000nam ??????????????001000000000245000000000^
 *     ‾‾‾‾‾‾‾‾               ‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾
 */
function startByShape(run: Uint8Array): number | undefined {
  const directory = startOfEntries(run)
  const start = startByRecordLength(run, directory) ?? directory - LEADER_LENGTH
  if (run.length - directory < 2 * ENTRY_LENGTH || !couldBeLeader(run, start)) return undefined
  const hasStatusAndType = /^\D\D/.test(ascii(run, start + NUMBER_WIDTH, 2))
  return isLengthOrBlank(run, start) && hasStatusAndType && hasCodes(run, start) ? start : undefined
}

/** Where the record starts whose directory ends at `end`, if one does. It looks no further back than `from`. */
function startBefore(bytes: Uint8Array, from: number, end: number): number | undefined {
  const couldEndEntry = isDigit(bytes[end - 1]) || bytes[end - 1] <= SPACE
  if (!couldEndEntry || end - from < LEADER_LENGTH) return undefined
  const run = withoutLineEnds(bytes.subarray(from, end))
  const start = startByOffsets(run) ?? startByBaseAddress(run) ?? startByShape(run)
  if (start === undefined) return undefined
  // Count back to the same byte, over any line ends.
  let at = end
  let left = run.length - start
  while (left > 0) {
    at--
    if (!isLineEnd(bytes[at])) left--
  }
  return at
}

/** Whether a field terminator and a record terminator end at `at`. No record goes on after that pair. */
export function endsBothTerminators(bytes: Uint8Array, at: number): boolean {
  return bytes[at - 2] === FIELD_TERMINATOR && bytes[at - 1] === RECORD_TERMINATOR
}

/** Whether a record starts at `start`. */
export function startsRecord(bytes: Uint8Array, start: number): boolean {
  if (hasUsualLeader(bytes, start)) return true
  const terminator = bytes.indexOf(FIELD_TERMINATOR, start)
  return terminator >= 0 && startBefore(bytes, start, terminator) === start
}

/** The first place after `start` where another record starts or both terminators end, or -1 if none is in sight. */
export function nextStart(bytes: Uint8Array, start: number): number {
  // A leader that is whole up to its entry map holds no other.
  const earliest = start + (hasUsualLeader(bytes, start) ? ENTRY_MAP_AT : 1)
  let runStart = start
  for (let at = start + 1; at < bytes.length; at++) {
    if (bytes[at + INDICATOR_COUNT_AT] === TWO && hasUsualLeader(bytes, at)) return at
    if (!isTerminator(bytes[at])) continue
    if (endsBothTerminators(bytes, at + 1)) return at + 1
    const found = bytes[at] === FIELD_TERMINATOR ? startBefore(bytes, runStart, at) : undefined
    if (found !== undefined && found >= earliest) return found
    runStart = at + 1
  }
  return -1
}

/** Where the first record starts, or -1 if none does. */
export function firstRecord(bytes: Uint8Array): number {
  let at = 0
  while (at >= 0 && !startsRecord(bytes, at)) at = nextStart(bytes, at)
  return at
}
