import { stat } from 'node:fs/promises'
import { availableParallelism } from 'node:os'
import { type Codec, MarcError, type ProblemOptions, type ReadOptions, type WriteOptions } from '@marc/core'
import type { Input } from './input/chunks.ts'
import { decodeInput, type OpenInput, openInput } from './input/read.ts'
import type { Shard } from './input/shard.ts'
import type { Output } from './output/sink.ts'
import { type BufferedWriter, withFormat, writeAndCommit } from './output/write.ts'
import { loadModules, type Task, type TaskListeners, type ThreadModules } from './task.ts'

/** Options as plain data, which can be sent to a thread: formats and encodings go by their names. */
export type PortableOptions<Options> = Omit<Options, 'format' | 'encoding' | 'registry' | keyof ProblemOptions> & {
  /** A URI or alias. */
  format?: string
  /** A label. */
  encoding?: string
}

/** How to convert files. The formats come from `plugins`, not from the shared registry, which threads do not share. */
export interface ConvertOptions extends ThreadModules, TaskListeners {
  /** How to read. */
  read?: PortableOptions<ReadOptions>
  /** How to write. */
  write?: PortableOptions<WriteOptions>
  /** How many threads convert. By default large files use the cores and others start no thread. */
  jobs?: number
  /** Read only this shard of each input. */
  shard?: Shard
  /** Stop after so many records, counted after the task has dropped any. It keeps the work on one thread. */
  limit?: number
  /** Told which input is being read and how many of its bytes have been, from 0 on. */
  onProgress?: (input: Input, bytes: number) => void
}

/** Below this, starting threads takes longer than they save. */
const LARGE = 48 << 20
/** Beyond this many threads, the one that reads and writes cannot keep up. */
const MAX_JOBS = 8

async function defaultJobs(input: Input, shard?: Shard): Promise<number> {
  if (typeof input !== 'string') return 1
  const { size } = await stat(input).catch(() => ({ size: 0 }))
  const decompressed = (/\.gz$/i.test(input) ? size * 5 : size) / (shard?.count ?? 1)
  return decompressed < LARGE ? 1 : Math.min(availableParallelism(), MAX_JOBS)
}

/** Converts on this thread. Returns how many more records the limit allows. */
async function convertHere(
  opened: OpenInput,
  read: ReadOptions,
  { transform }: Task,
  writer: BufferedWriter,
  limit: number,
): Promise<number> {
  for await (const reader of decodeInput(opened, read)) {
    for (let record = reader.take(); record; record = reader.take()) {
      const kept = transform ? transform(record) : record
      if (!kept) continue
      writer.records.write(kept)
      if (--limit === 0) return 0
    }
    if (writer.isFull) await writer.flush()
  }
  return limit
}

/**
 * Converts files into one output, on as many threads as pays. The output, the problems and their record numbers are
 * the same for any number of threads. Resolves to the number of records written.
 */
export async function convertFiles(inputs: Input | Input[], output: Output, options: ConvertOptions): Promise<number> {
  const { plugins, task: taskModule, onProblem, strict, shard, onProgress } = options
  let { limit = Number.POSITIVE_INFINITY } = options
  if (options.jobs !== undefined && !(Number.isInteger(options.jobs) && options.jobs > 0)) {
    throw new MarcError('bad-option', 'jobs must be a whole number from 1 up')
  }
  const modules = { plugins, task: taskModule }
  const { registry, ...task } = await loadModules(modules, options)
  const read: ReadOptions = { ...options.read, registry, onProblem, strict }
  const format: string | Codec | undefined = task.format ?? options.write?.format
  const write = withFormat(output, { ...options.write, format, registry, onProblem, strict })
  const setup = {
    modules,
    read: { ...options.read, strict },
    write: { ...options.write, format: registry.codec(write.format).uri, strict },
  }

  return writeAndCommit(output, write, async (writer) => {
    for (const input of Array.isArray(inputs) ? inputs : [inputs]) {
      if (limit === 0) break
      onProgress?.(input, 0)
      let opened = await openInput(input, { ...read, shard, onProgress: (bytes) => onProgress?.(input, bytes) })
      const jobs = options.jobs ?? (await defaultJobs(input, shard))
      if (jobs > 1 && options.limit === undefined && writer.records.encoder.stateless) {
        const { convertInParallel } = await import('./threads/parallel.ts')
        opened = await convertInParallel(opened, { jobs, setup, read, writer, onCount: options.onCount })
      }
      limit = await convertHere(opened, read, task, writer, limit)
    }
    return writer.records.written
  })
}
