// Gives a packed record its directory. It declines one that is too long, and one that would be read back otherwise.
import { FIELD_TERMINATOR, RECORD_TERMINATOR } from '../../core/kernel/bytes'
import {
  byteOfTag,
  copyLeader,
  dataLengthOf,
  dataOf,
  endOf,
  fieldCountOf,
  fieldEndOf,
  indexOf,
  leaderOf,
  tagOf,
} from '../../core/kernel/record'
import { DECLINED } from '../../core/kernel/runs'
import { putByte } from '../../core/kernel/text'
import { DATA_FIELD, INDEX_ENTRY_SIZE, LEADER_LENGTH } from '../../core/src/kernel/layout'
import { putFiveDigits, putFourDigits } from './digits'
import {
  BASE_ADDRESS_AT,
  COUNTS,
  COUNTS_AT,
  ENTRY_LENGTH,
  ENTRY_MAP_AT,
  FIELD_LENGTH_AT,
  FIELD_OFFSET_AT,
  isControlTag,
  MAX_FIELD,
  MAX_RECORD,
  UNIMARC_MAP,
  USUAL_MAP,
} from './layout'

/** Two indicators and a terminator. In a field so short, only the tag tells a reader whether it is a data field. */
const EMPTY_DATA_FIELD: usize = 3

function writeLeader(record: usize, out: usize, length: u32, base: u32): void {
  copyLeader(out, leaderOf(record))
  putFiveDigits(out, length)
  store<u16>(out + COUNTS_AT, COUNTS)
  putFiveDigits(out + BASE_ADDRESS_AT, base)
  if (load<u32>(out + ENTRY_MAP_AT) !== UNIMARC_MAP) store<u32>(out + ENTRY_MAP_AT, USUAL_MAP)
}

function writeDirectory(record: usize, out: usize): bool {
  let offset: usize = 0
  for (let entry = indexOf(record); entry < endOf(record); entry += INDEX_ENTRY_SIZE) {
    const tag = tagOf(entry)
    const length = fieldEndOf(entry) - offset
    if (length > MAX_FIELD) return false
    if (length <= EMPTY_DATA_FIELD && (tag >= u32(DATA_FIELD) || !isControlTag(tag))) return false
    putByte(putByte(putByte(out, byteOfTag(tag, 0)), byteOfTag(tag, 1)), byteOfTag(tag, 2))
    putFourDigits(out + FIELD_LENGTH_AT, length)
    putFiveDigits(out + FIELD_OFFSET_AT, offset)
    offset += length
    out += ENTRY_LENGTH
  }
  putByte(out, FIELD_TERMINATOR)
  return true
}

export function writeRecord(record: usize, out: usize, _isFirst: bool): usize {
  const base: u32 = LEADER_LENGTH + fieldCountOf(record) * ENTRY_LENGTH + 1
  const length: u32 = base + dataLengthOf(record) + 1
  if (length > MAX_RECORD) return DECLINED
  writeLeader(record, out, length, base)
  if (!writeDirectory(record, out + LEADER_LENGTH)) return DECLINED
  memory.copy(out + base, dataOf(record), dataLengthOf(record))
  return putByte(out + length - 1, RECORD_TERMINATOR)
}
