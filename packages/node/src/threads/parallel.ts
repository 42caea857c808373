// Cuts an input into batches of whole records for the workers, and writes their results in order.
import type { ReadOptions, Sample } from '@marc/core'
import { ByteBuffer } from '@marc/core/codec'
import type { OpenInput } from '../input/read.ts'
import { sampled } from '../input/sample.ts'
import { HEAD_LENGTH, planParts } from '../input/shard.ts'
import type { BufferedWriter } from '../output/buffered-writer.ts'
import type { TaskListeners } from '../task.ts'
import { type Batch, type Converted, Pool, type WorkerSetup } from './pool.ts'
import { copyBytes, sharedBytes } from './shared-memory.ts'

const BATCH = 1 << 19
/** A batch ends at the first boundary after `BATCH` bytes. The search is shown this much more. */
const LOOKAHEAD = [1 << 14, 1 << 22]

export interface ParallelRun {
  jobs: number
  setup: Pick<WorkerSetup, 'modules' | 'read' | 'write'>
  /** The same reading options with this thread's registry. */
  read: ReadOptions
  writer: BufferedWriter
  onCount: TaskListeners['onCount']
}

/** Bytes that have been read and not yet handed out. */
class ReadAhead {
  readonly #iterator: AsyncIterator<Uint8Array>
  readonly #buffer = new ByteBuffer()
  #start = 0
  #failure: { error: unknown } | undefined
  ended = false

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#iterator = chunks[Symbol.asyncIterator]()
  }

  /** The next so many bytes, or as many as there are. */
  async peek(length: number): Promise<Uint8Array> {
    const buffer = this.#buffer
    while (buffer.length - this.#start < length && !this.ended && !this.#failure) {
      buffer.bytes.copyWithin(0, this.#start, buffer.length)
      buffer.length -= this.#start
      this.#start = 0
      try {
        const next = await this.#iterator.next()
        if (next.done) this.ended = true
        else buffer.append(next.value)
      } catch (error) {
        // It is thrown in its place, after the records before it.
        this.#failure = { error }
      }
    }
    return buffer.subarray().subarray(this.#start, this.#start + length)
  }

  drop(length: number): void {
    this.#start += length
  }

  async *rest(first: Uint8Array[]): AsyncGenerator<Uint8Array> {
    try {
      yield* first
      yield this.#buffer.subarray().subarray(this.#start)
      if (this.#failure) throw this.#failure.error
      for (let next = await this.#iterator.next(); !next.done; next = await this.#iterator.next()) yield next.value
    } finally {
      await this.close()
    }
  }

  async close(): Promise<void> {
    await this.#iterator.return?.()
  }
}

async function nextBatch(
  ahead: ReadAhead,
  search: (bytes: Uint8Array, from: number) => number,
): Promise<Uint8Array | undefined> {
  for (const lookahead of LOOKAHEAD) {
    const bytes = await ahead.peek(BATCH + lookahead)
    const end = bytes.length > BATCH ? search(bytes, BATCH) : -1
    if (end > 0) return bytes.subarray(0, end)
  }
}

async function deliver(result: Converted, { writer, read, onCount }: ParallelRun): Promise<void> {
  const { records } = writer
  for (const problem of result.problems) read.onProblem?.(problem)
  for (const [name, amount] of result.counts) onCount?.(name, amount)
  if (!result.written) return
  if (records.written) records.output.append(records.encoder.separator ?? '')
  if (records.output.length) await writer.flush()
  records.written += result.written
  await writer.flush(result.output.subarray(0, result.length))
}

/**
 * Converts as much of an input as can be done in batches, and returns the rest for the caller's thread. That is the
 * tail, or everything from a batch that failed, so that errors are exactly those of one thread.
 */
export async function convertInParallel({ chunks, part }: OpenInput, run: ParallelRun): Promise<OpenInput> {
  let ownSample: Sample | undefined
  const onSample = (sample: Sample): void => {
    ownSample = sample
  }
  // A shard is given the sample of its file. Either is known before the first batch that needs it is cut.
  const sample = (): Sample | undefined => part?.sample ?? ownSample
  const ahead = new ReadAhead(part || run.read.encoding ? chunks : sampled(chunks, onSample))
  const head = part?.head ?? (await ahead.peek(HEAD_LENGTH)).slice()
  const plan = planParts(head, run.read)
  if (typeof plan === 'string') return { chunks: ahead.rest([]), part }
  const pool = new Pool(run.jobs, { ...run.setup, read: { ...run.setup.read, format: plan.format }, head })
  const running: { batch: Batch; result: Promise<Converted | undefined> }[] = []
  const free: { input: ArrayBufferLike; output: Uint8Array }[] = []
  let offset = part?.offset ?? 0
  let recordsBefore = 0
  let hasMore = true
  try {
    for (let index = 0; hasMore || running.length; ) {
      const bytes: Uint8Array | null | undefined =
        hasMore && running.length < run.jobs * 2 ? await nextBatch(ahead, plan.search) : null
      if (bytes) {
        // The newest of the free buffers may still be being written out.
        const spare = free.length > 1 ? free.shift() : undefined
        const input =
          spare && spare.input.byteLength >= bytes.length
            ? new Uint8Array(spare.input, 0, bytes.length)
            : sharedBytes(bytes.length + BATCH).subarray(0, bytes.length)
        copyBytes(bytes, input)
        ahead.drop(bytes.length)
        const batch = { index: index++, input, output: spare?.output ?? sharedBytes(0), offset, sample: sample() }
        running.push({ batch, result: pool.convert(batch) })
        offset += bytes.length
        continue
      }
      hasMore &&= bytes === null
      const result = await running[0]?.result
      // With nobody listening, a problem that is no repair must be thrown, and the caller's thread does that.
      if (!result || (!run.read.onProblem && result.problems.some(({ action }) => action !== 'repaired'))) break
      await deliver(result, run)
      recordsBefore = result.lastNumber
      if (result.written) free.push({ input: running[0].batch.input.buffer, output: result.output })
      running.shift()
    }
  } catch (error) {
    await ahead.close()
    throw error
  } finally {
    await pool.close()
  }
  offset = running[0]?.batch.offset ?? offset
  const rest = ahead.rest(running.map(({ batch }) => batch.input))
  // A shard's own part is kept, because its sample may be yet to come.
  if (part) return { chunks: rest, part: Object.assign(part, { offset }), recordsBefore }
  return { chunks: rest, part: offset ? { head, offset, last: true, sample: sample() } : undefined, recordsBefore }
}
