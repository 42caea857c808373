import { stat } from 'node:fs/promises'
import { availableParallelism } from 'node:os'
import { MarcError, type WriteOptions } from '@marc/core'
import type { Input } from './input/chunks.ts'
import type { Shard } from './input/shard.ts'
import { type CommitOptions, writeAndCommit } from './output/commit.ts'
import type { Output } from './output/sink.ts'
import { withFormat } from './output/write.ts'
import { type Offload, type PortableOptions, type ReadFilesOptions, recordRuns } from './pipeline.ts'
import { loadModules } from './task.ts'

/** How to convert files. */
export interface ConvertOptions extends ReadFilesOptions, CommitOptions {
  /** How to write. */
  write?: PortableOptions<WriteOptions>
  /** How many threads convert. By default large files use the cores and others start no thread. */
  jobs?: number
}

/** Below this, starting threads takes longer than they save. */
const LARGE = 48 << 20
/** Beyond this many threads, the one that reads and writes cannot keep up. */
const MAX_JOBS = 8
const USUAL_GZIP_RATIO = 5

async function defaultJobs(input: Input, shard?: Shard): Promise<number> {
  if (typeof input !== 'string') return 1
  const { size } = await stat(input).catch(() => ({ size: 0 }))
  const decompressed = /\.gz$/i.test(input) ? size * USUAL_GZIP_RATIO : size
  return decompressed / (shard?.count ?? 1) < LARGE ? 1 : Math.min(availableParallelism(), MAX_JOBS)
}

/**
 * Converts files into one output, on as many threads as pays. The output, the problems and their record numbers are
 * the same for any number of threads. Resolves to the number of records written.
 */
export async function convertFiles(inputs: Input | Input[], output: Output, options: ConvertOptions): Promise<number> {
  const { plugins, task, onProblem, onCount, strict, beforeCommit } = options
  if (options.jobs !== undefined && !(Number.isInteger(options.jobs) && options.jobs > 0)) {
    throw new MarcError('bad-option', 'jobs must be a whole number from 1 up')
  }
  const loaded = await loadModules(options, options)
  const { registry, format = options.write?.format } = loaded
  const write = withFormat(output, { ...options.write, format, registry, onProblem, strict, beforeCommit })
  const setup = {
    modules: { plugins, task },
    read: { ...options.read, strict },
    write: { ...options.write, format: registry.codec(write.format).uri, strict },
  }

  return writeAndCommit(output, write, async (writer) => {
    const useThreads: Offload = async (input, opened, read) => {
      const jobs = options.jobs ?? (await defaultJobs(input, options.shard))
      if (jobs === 1 || options.limit !== undefined || !writer.records.encoder.stateless) return opened
      const { convertInParallel } = await import('./threads/parallel.ts')
      return { ...opened, ...(await convertInParallel(opened, { jobs, setup, read, writer, onCount })) }
    }
    for await (const run of recordRuns(inputs, options, loaded, useThreads)) {
      for (const record of run) writer.records.write(record)
      if (writer.isFull) await writer.flush()
    }
  })
}
