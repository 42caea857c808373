// The one way from inputs to records: open (gzip, shard) → decode → transform → limit.
import type { MarcRecord, ProblemOptions, ReadOptions } from '@marc/core'
import type { RecordReader } from '@marc/core/codec'
import type { Input } from './input/chunks.ts'
import { decodeInput, type OpenInput, openInput } from './input/read.ts'
import type { Shard } from './input/shard.ts'
import { type LoadedModules, loadModules, type TaskListeners, type ThreadModules } from './task.ts'

/** Options as plain data, which can be sent to a thread: formats and encodings go by their names. */
export type PortableOptions<Options> = Omit<Options, 'format' | 'encoding' | 'registry' | keyof ProblemOptions> & {
  /** A URI or alias. */
  format?: string
  /** A label. */
  encoding?: string
}

/** How to read files. The formats come from `plugins`, not from the shared registry, which threads do not share. */
export interface ReadFilesOptions extends ThreadModules, TaskListeners {
  /** How to read. */
  read?: PortableOptions<ReadOptions>
  /** Read only this shard of each input. */
  shard?: Shard
  /** Stop after so many records, counted after the task has dropped any. It keeps the work on one thread. */
  limit?: number
  /** Told which input is being read and how many of its bytes have been, from 0 on. */
  onProgress?: (input: Input, bytes: number) => void
}

/** Deals with as much of an input as it can on other threads, and returns the rest. */
export type Offload = (input: Input, opened: OpenInput, read: ReadOptions) => Promise<OpenInput>

/**
 * The records of the inputs, in runs that need no waiting. Each run is decoded as it is taken, so that problems come
 * in their place among the records, and must be taken whole before the next.
 */
export async function* recordRuns(
  inputs: Input | Input[],
  options: ReadFilesOptions,
  { registry, transform }: LoadedModules,
  offload?: Offload,
): AsyncGenerator<Iterable<MarcRecord>, void> {
  const { onProblem, strict, shard, onProgress } = options
  const read: ReadOptions = { ...options.read, registry, onProblem, strict }
  let wanted = options.limit ?? Number.POSITIVE_INFINITY

  function* ready(reader: RecordReader): Generator<MarcRecord, void> {
    for (let record = reader.take(); record; record = reader.take()) {
      const kept = transform ? transform(record) : record
      if (!kept) continue
      yield kept
      if (--wanted === 0) return
    }
  }

  if (wanted === 0) return
  for (const input of Array.isArray(inputs) ? inputs : [inputs]) {
    onProgress?.(input, 0)
    const opened = await openInput(input, { ...read, shard, onProgress: (bytes) => onProgress?.(input, bytes) })
    for await (const reader of decodeInput(offload ? await offload(input, opened, read) : opened, read)) {
      yield ready(reader)
      if (wanted === 0) return
    }
  }
}

/** Yields the records that `convertFiles` would write, given the same options. */
export async function* readFiles(inputs: Input | Input[], options: ReadFilesOptions): AsyncGenerator<MarcRecord, void> {
  for await (const run of recordRuns(inputs, options, await loadModules(options, options))) {
    for (const record of run) yield record
  }
}
