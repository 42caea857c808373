// Checks that a record's structure is exactly as the standard has it, and packs it. Its text may be in any charset.
import {
  byteAt,
  CARRIAGE_RETURN,
  DELIMITER,
  FIELD_TERMINATOR,
  isPrintable,
  LINE_FEED,
  RECORD_TERMINATOR,
} from '../../core/kernel/bytes'
import {
  copyLeader,
  dataLengthOf,
  dataOf,
  endOf,
  indexOf,
  isPrintableLeader,
  leaderOf,
  setEntry,
  setLengths,
  tagAt,
} from '../../core/kernel/record'
import { NO_MATCH } from '../../core/kernel/text'
import { equal, first, some, unprintable, VECTOR, vectorAt } from '../../core/kernel/vectors'
import { DATA_FIELD, INDEX_ENTRY_SIZE, LEADER_LENGTH } from '../../core/src/kernel/layout'
import { checkData } from './data'
import { fiveDigitsAt, fourDigitsAt } from './digits'
import {
  BASE_ADDRESS_AT,
  COUNTS,
  COUNTS_AT,
  ENTRY_LENGTH,
  ENTRY_MAP_AT,
  FIELD_LENGTH_AT,
  FIELD_OFFSET_AT,
  isControlTag,
  MAX_RECORD,
  UNIMARC_MAP,
  USUAL_MAP,
} from './layout'

function isUsualLeader(at: usize): bool {
  const map = load<u32>(at + ENTRY_MAP_AT)
  return (map === USUAL_MAP || map === UNIMARC_MAP) && load<u16>(at + COUNTS_AT) === COUNTS && isPrintableLeader(at)
}

function hasDelimiter(start: usize, end: usize): bool {
  for (let at = start; at < end; at += VECTOR) {
    const delimiters = equal(vectorAt(at), DELIMITER)
    if (some(delimiters)) return at + first(delimiters) < end
  }
  return false
}

/** Two indicators, and then a subfield. */
function startsLikeDataField(at: usize): bool {
  return isPrintable(byteAt(at)) && isPrintable(byteAt(at + 1)) && byteAt(at + 2) === DELIMITER
}

/** Makes the index, if the directory gives every byte of the data to a field, in order. */
function readDirectory(directory: usize, record: usize): bool {
  const data = dataOf(record)
  let offset: usize = 0
  for (let at = directory, entry = indexOf(record); entry < endOf(record); entry += INDEX_ENTRY_SIZE) {
    const end = offset + fourDigitsAt(at + FIELD_LENGTH_AT)
    if (first(unprintable(vectorAt(at))) < FIELD_LENGTH_AT || fiveDigitsAt(at + FIELD_OFFSET_AT) !== offset)
      return false
    if (end === offset || end > dataLengthOf(record) || byteAt(data + end - 1) !== FIELD_TERMINATOR) return false
    const tag = tagAt(at)
    const isControl = isControlTag(tag)
    if (isControl ? hasDelimiter(data + offset, data + end) : !startsLikeDataField(data + offset)) return false
    setEntry(entry, isControl ? tag : tag | DATA_FIELD, end)
    offset = end
    at += ENTRY_LENGTH
  }
  return offset === dataLengthOf(record)
}

export function readRecord(at: usize, end: usize, record: usize): usize {
  const length = fiveDigitsAt(at)
  const base = fiveDigitsAt(at + BASE_ADDRESS_AT)
  if (length > MAX_RECORD || at + length > end || base >= length || base <= u32(LEADER_LENGTH)) return NO_MATCH
  const directoryLength = base - 1 - LEADER_LENGTH
  if (directoryLength % ENTRY_LENGTH !== 0 || !isUsualLeader(at)) return NO_MATCH
  if (byteAt(at + base - 1) !== FIELD_TERMINATOR || byteAt(at + length - 1) !== RECORD_TERMINATOR) return NO_MATCH
  setLengths(record, directoryLength / ENTRY_LENGTH, length - base - 1)
  copyLeader(leaderOf(record), at)
  memory.copy(dataOf(record), at + base, dataLengthOf(record))
  return checkData(record) && readDirectory(at + LEADER_LENGTH, record) ? at + length : NO_MATCH
}

/** Some exports put each record on a line. */
export function afterLineEnds(at: usize): usize {
  while (byteAt(at) === LINE_FEED || byteAt(at) === CARRIAGE_RETURN) at++
  return at
}
