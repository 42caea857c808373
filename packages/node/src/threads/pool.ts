import { Worker } from 'node:worker_threads'
import type { Problem, ReadOptions, Sample, WriteOptions } from '@marc/core'
import type { ThreadModules } from '../task.ts'

export interface WorkerSetup {
  modules: ThreadModules
  read: ReadOptions
  write: WriteOptions
  head: Uint8Array
  /** The batch whose turn it is to count, and the count of records so far. */
  progress: Int32Array
}

/** Whole records to convert. Both buffers are shared memory, and are used again for later batches. */
export interface Batch {
  index: number
  input: Uint8Array
  output: Uint8Array
  offset: number
  /** The file's sample, if it is known yet. */
  sample?: Sample
}

export interface Converted {
  /** The batch's own buffer, or a larger one. */
  output: Uint8Array
  length: number
  problems: Problem[]
  /** What the task counted. */
  counts: Map<string, number>
  written: number
  lastNumber: number
}

/** Workers that take batches in turn. */
export class Pool {
  readonly #setup: WorkerSetup
  readonly #size: number
  readonly #workers: { worker: Worker; waiting: ((result?: Converted) => void)[] }[] = []
  #broken = false

  constructor(size: number, setup: Omit<WorkerSetup, 'progress'>) {
    this.#size = size
    this.#setup = { ...setup, progress: new Int32Array(new SharedArrayBuffer(8)) }
  }

  /** Resolves to nothing if any worker has failed. The caller then meets the cause itself, by doing the work. */
  convert(batch: Batch): Promise<Converted | undefined> {
    if (this.#broken) return Promise.resolve(undefined)
    const { worker, waiting } = this.#workers[batch.index % this.#size] ?? this.#start()
    worker.postMessage(batch)
    return new Promise((resolve) => waiting.push(resolve))
  }

  async close(): Promise<void> {
    await Promise.all(this.#workers.map(({ worker }) => worker.terminate()))
  }

  #start(): { worker: Worker; waiting: ((result?: Converted) => void)[] } {
    // The path is from dist/, where this code lies once bundled.
    const module = new URL('./threads/worker.js', import.meta.url)
    // The program's own flags, such as --eval or --input-type, are not for the workers.
    const worker = new Worker(module, { workerData: this.#setup, execArgv: [] })
    const waiting: ((result?: Converted) => void)[] = []
    const fail = (): void => {
      this.#broken = true
      for (const other of this.#workers) for (const resolve of other.waiting) resolve()
    }
    worker.on('message', (result: Converted) => waiting.shift()?.(result))
    worker.on('error', fail)
    worker.on('exit', fail)
    this.#workers.push({ worker, waiting })
    return { worker, waiting }
  }
}
