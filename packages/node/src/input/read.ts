import type { MarcRecord, Part, Problem, ReadOptions } from '@marc/core'
import { RecordReader } from '@marc/core/codec'
import { deliver } from '../problems.ts'
import { fileChunks, type Input } from './chunks.ts'
import { decompressed } from './compression.ts'
import { withFileSample } from './sample.ts'
import { cannotShard, type Shard, shardRange } from './shard.ts'

/** How to read a file. */
export interface ReadFileOptions extends ReadOptions {
  /** Read only this shard. Its records are numbered from 1; their offsets are those in the whole file. */
  shard?: Shard
  /** Told how many bytes of the file have been read, counted before any is decompressed. */
  onProgress?: (bytes: number) => void
}

/** Bytes to decode, and where they stand in their file. */
export interface OpenInput {
  chunks: AsyncIterable<Uint8Array>
  part?: Part
  /** How many records came before. */
  recordsBefore?: number
  /** What was wrong with its compression. It is reported last, because threads read ahead of their records. */
  problems?: Problem[]
}

async function* counted(
  chunks: AsyncIterable<Uint8Array>,
  onProgress?: (bytes: number) => void,
): AsyncGenerator<Uint8Array> {
  let bytes = 0
  for await (const chunk of chunks) {
    yield chunk
    bytes += chunk.length
    onProgress?.(bytes)
  }
}

export async function openInput(input: Input, options: ReadFileOptions): Promise<OpenInput> {
  const { shard, onProgress } = options
  if (!shard) {
    const problems: Problem[] = []
    const chunks = counted(typeof input === 'string' ? fileChunks(input) : input, onProgress)
    return { chunks: decompressed(chunks, problems), problems }
  }
  if (typeof input !== 'string') throw cannotShard('a stream has no byte ranges. Name a file')
  const { start, end, part } = await shardRange(input, shard, options)
  const chunks = counted(fileChunks(input, start, end), onProgress)
  return { chunks: part && !options.encoding ? withFileSample(chunks, part, input) : chunks, part }
}

/** Little is decoded at a time, so that records die young and their bytes stay in the processor's cache. */
const STEP = 1 << 16

/** Feeds a reader, and yields it whenever it may have records to take. */
export async function* decodeInput(
  { chunks, part, recordsBefore = 0, problems = [] }: OpenInput,
  options: ReadOptions,
): AsyncGenerator<RecordReader> {
  const reader = new RecordReader(options, part)
  reader.number = recordsBefore
  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += STEP) {
        reader.push(chunk.subarray(at, at + STEP))
        yield reader
      }
    }
  } catch (error) {
    reader.fail(error)
  }
  reader.push()
  yield reader
  for (const problem of problems) deliver(problem, options)
}

/** Reads the records of a file or a stream. Gzip, the format and the encoding are detected. */
export async function* readFile(input: Input, options: ReadFileOptions = {}): AsyncGenerator<MarcRecord, void> {
  for await (const reader of decodeInput(await openInput(input, options), options)) {
    for (let record = reader.take(); record; record = reader.take()) yield record
  }
}
