// The kernel for MARCXML, in AssemblyScript.
import { readRecords, writeRecords } from '../../core/kernel/runs'
import { afterBlanks } from '../../core/kernel/text'
import { allowUtf8, readRecord } from './read'
import { setIndenting, writeRecord } from './write'

export { freeMemory } from '../../core/kernel/progress'

export function read(start: usize, end: usize, out: usize, isUtf8: bool): u32 {
  allowUtf8(isUtf8)
  return readRecords(start, end, out, readRecord, afterBlanks)
}

export function write(start: usize, end: usize, out: usize, indents: bool): u32 {
  setIndenting(indents)
  return writeRecords(start, end, out, writeRecord)
}
