// The kernel for marc-in-json, in AssemblyScript.
import { readRecords, writeRecords } from '../../core/kernel/runs'
import { afterSeparator, readRecord } from './read'
import { writeArrayItem, writeLine } from './write'

export { freeMemory } from '../../core/kernel/progress'

export function read(start: usize, end: usize, out: usize): u32 {
  return readRecords(start, end, out, readRecord, afterSeparator)
}

export function write(start: usize, end: usize, out: usize, isArray: bool): u32 {
  return writeRecords(start, end, out, isArray ? writeArrayItem : writeLine)
}
