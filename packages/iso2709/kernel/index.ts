// The kernel for ISO 2709, in AssemblyScript.
import { readRecords, writeRecords } from '../../core/kernel/runs'
import { afterLineEnds, readRecord } from './read'
import { writeRecord } from './write'

export { freeMemory } from '../../core/kernel/progress'

export function read(start: usize, end: usize, out: usize): u32 {
  return readRecords(start, end, out, readRecord, afterLineEnds)
}

export function write(start: usize, end: usize, out: usize): u32 {
  return writeRecords(start, end, out, writeRecord)
}
