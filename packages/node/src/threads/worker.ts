// A thread that is handed parts of a file as bytes, and hands back the converted bytes.
import { parentPort, workerData } from 'node:worker_threads'
import type { Problem, Sample } from '@marc/core'
import { RecordReader, RecordWriter } from '@marc/core/codec'
import { loadModules } from '../task.ts'
import type { Batch, Converted, WorkerSetup } from './pool.ts'
import { copyBytes, sharedBytes } from './shared-memory.ts'

const { modules, read, write, head, progress }: WorkerSetup = workerData
let problems: Problem[] = []
const onProblem = (problem: Problem): number => problems.push(problem)
let counts = new Map<string, number>()
const onCount = (name: string, amount: number): unknown => counts.set(name, (counts.get(name) ?? 0) + amount)
const { registry, format, transform } = await loadModules(modules, { strict: read.strict, onProblem, onCount })
const writer = new RecordWriter({ ...write, format: format ?? write.format, registry, onProblem })
const step = new Uint8Array(1 << 16)
/** Each batch brings a copy. The first is kept, so that it is judged only once. */
let fileSample: Sample | undefined

/** Waits until the batches before this one have been counted, and returns how many records they hold. */
function recordsBefore(batch: number, found: number): number {
  for (let turn = Atomics.load(progress, 0); turn !== batch; turn = Atomics.load(progress, 0))
    Atomics.wait(progress, 0, turn)
  const before = Atomics.add(progress, 1, found)
  Atomics.add(progress, 0, 1)
  Atomics.notify(progress, 0)
  return before
}

function convert({ index, input, output, offset, sample }: Batch): Converted {
  fileSample ??= sample
  const reader = new RecordReader({ ...read, registry, onProblem }, { head, offset, last: false, sample: fileSample })
  for (let at = 0; at < input.length; at += step.length) {
    const chunk = input.subarray(at, at + step.length)
    copyBytes(chunk, step)
    reader.push(step.subarray(0, chunk.length))
  }
  reader.push()
  reader.number = recordsBefore(index, reader.found)
  problems = []
  counts = new Map()
  writer.written = writer.output.length = 0
  for (let record = reader.take(); record; record = reader.take()) {
    const kept = transform ? transform(record) : record
    if (kept) writer.write(kept)
  }
  const bytes = writer.output.subarray()
  const shared = bytes.length <= output.length ? output : sharedBytes(bytes.length * 2)
  copyBytes(bytes, shared)
  return { output: shared, length: bytes.length, problems, counts, written: writer.written, lastNumber: reader.number }
}

parentPort?.on('message', (batch: Batch) => parentPort?.postMessage(convert(batch)))
