// The parts of a packed record, which `../src/kernel/layout.ts` has a picture of.
import {
  DATA_AT,
  DATA_LENGTH_AT,
  FIELD_COUNT_AT,
  FIELD_END_AT,
  INDEX_ENTRY_SIZE,
  LEADER_AT,
  LEADER_LENGTH,
  SIZE_AT,
  TAG_AT,
} from '../src/kernel/layout'
import { either, some, unprintable, VECTOR, vectorAt } from './vectors'

/** A leader is two vectors that overlap. */
const SECOND_VECTOR_OF_LEADER: usize = LEADER_LENGTH - VECTOR
const NUMBER_SIZE: usize = 4

export function leaderOf(record: usize): usize {
  return record + LEADER_AT
}

export function dataOf(record: usize): usize {
  return record + DATA_AT
}

export function dataLengthOf(record: usize): usize {
  return load<u32>(record + DATA_LENGTH_AT)
}

export function fieldCountOf(record: usize): u32 {
  return load<u32>(record + FIELD_COUNT_AT)
}

export function endOf(record: usize): usize {
  return record + load<u32>(record + SIZE_AT)
}

/** The first entry of the index. The last ends the record. */
export function indexOf(record: usize): usize {
  return endOf(record) - fieldCountOf(record) * INDEX_ENTRY_SIZE
}

export function tagOf(entry: usize): u32 {
  return load<u32>(entry + TAG_AT)
}

/** Where a field ends, counted from the start of the data. */
export function fieldEndOf(entry: usize): usize {
  return load<u32>(entry + FIELD_END_AT)
}

export function setEntry(entry: usize, tag: u32, fieldEnd: usize): void {
  store<u32>(entry + TAG_AT, tag)
  store<u32>(entry + FIELD_END_AT, fieldEnd)
}

/** Fills in the header, which says where the index goes. */
export function setLengths(record: usize, fieldCount: u32, dataLength: usize): void {
  const spare = (NUMBER_SIZE - (dataLength % NUMBER_SIZE)) % NUMBER_SIZE
  store<u32>(record + SIZE_AT, DATA_AT + dataLength + spare + fieldCount * INDEX_ENTRY_SIZE)
  store<u32>(record + FIELD_COUNT_AT, fieldCount)
  store<u32>(record + DATA_LENGTH_AT, dataLength)
}

export function copyLeader(to: usize, from: usize): void {
  v128.store(to, vectorAt(from))
  v128.store(to + SECOND_VECTOR_OF_LEADER, vectorAt(from + SECOND_VECTOR_OF_LEADER))
}

export function isPrintableLeader(at: usize): bool {
  return !some(either(unprintable(vectorAt(at)), unprintable(vectorAt(at + SECOND_VECTOR_OF_LEADER))))
}

/** Three bytes as a tag of `PackedFields`, the first highest. */
export function tagAt(at: usize): u32 {
  return (u32(load<u8>(at)) << 16) | (u32(load<u8>(at + 1)) << 8) | load<u8>(at + 2)
}

/** The first, second or third byte of a tag, counted from 0. */
export function byteOfTag(tag: u32, index: u32): u8 {
  return u8(tag >> (16 - 8 * index))
}
