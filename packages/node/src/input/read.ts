import { MarcError, type MarcRecord, type Part, type Problem, type ReadOptions } from '@marc/core'
import type { RecordReader } from '@marc/core/codec'
import { deliver } from '../problems.ts'
import { fileChunks, type Input } from './chunks.ts'
import { chunksOf, unwrap } from './compression.ts'
import { type Member, readerFor } from './member-reader.ts'
import { withFileSample } from './sample.ts'
import { cannotShard, type Shard, shardRange } from './shard.ts'

/** How to read a file. */
export interface ReadFileOptions extends ReadOptions {
  /** Read only this shard. Its records are numbered from 1; their offsets are those in the whole file. */
  shard?: Shard
  /** Of an archive, read only the members whose names fit one of these patterns, such as `*.mrc`. */
  members?: string[]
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
  /** Set if the bytes are a member of an archive. */
  member?: Member
  /** Set if the bytes are simply all those of this path. */
  path?: string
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

async function openShard(input: Input, shard: Shard, options: ReadFileOptions): Promise<OpenInput> {
  if (typeof input !== 'string') throw cannotShard('a stream has no byte ranges. Name a file')
  const { start, end, part } = await shardRange(input, shard, options)
  const chunks = counted(fileChunks(input, start, end), options.onProgress)
  return { chunks: part && !options.encoding ? withFileSample(chunks, part, input) : chunks, part }
}

/** What an input holds: itself, or each member of an archive. One must be decoded before the next is asked for. */
export async function* openInputs(input: Input, options: ReadFileOptions): AsyncGenerator<OpenInput, void> {
  if (options.shard) return yield await openShard(input, options.shard, options)
  const chunks = counted(typeof input === 'string' ? fileChunks(input) : input, options.onProgress)
  const content = await unwrap(chunks, options, typeof input === 'string' ? input : undefined)
  const { bytes, problems, archive, isGzipped } = content
  const other = content.document ?? content.unsupported
  const path = typeof input === 'string' && !isGzipped ? input : undefined
  try {
    if (other) throw new MarcError('not-marc', `The input is not MARC but ${other}`)
    if (archive) yield* (await import('./archive/members.ts')).openMembers(content, path, options)
    else yield { chunks: chunksOf(content), problems, path }
  } finally {
    await bytes.close()
  }
}

/** Whether a file is a zip or tar archive, gzipped or not. A zip that is in a registered format, as a workbook is, is none. */
export async function isArchive(
  path: string,
  options: Pick<ReadOptions, 'format' | 'registry'> = {},
): Promise<boolean> {
  const { bytes, archive } = await unwrap(fileChunks(path), options, path)
  await bytes.close()
  return archive !== undefined
}

/** Pushes a chunk a step at a time, and yields the reader after each. Waiting for each would cost a conversion a tenth more. */
function* stepsOf(reader: RecordReader, chunk: Uint8Array, member?: Member): Generator<RecordReader, void> {
  for (let at = 0, end = 0; at < chunk.length && !member?.refusal; at = end) {
    end = at + reader.step
    reader.push(chunk.subarray(at, end))
    yield reader
  }
}

/**
 * Feeds a reader, which comes out whenever it may have records to take. Each lot of steps must be gone through before
 * the next is asked for. It returns the number of the last record.
 */
export async function* decodeInput(
  { chunks, part, recordsBefore = 0, problems = [], member }: OpenInput,
  options: ReadOptions,
): AsyncGenerator<Iterable<RecordReader>, number> {
  const reader = readerFor(options, part, member)
  reader.number = recordsBefore
  try {
    for await (const chunk of chunks) {
      yield stepsOf(reader, chunk, member)
      if (member?.refusal) return reader.number
    }
  } catch (error) {
    reader.fail(error)
  }
  reader.push()
  yield [reader]
  for (const problem of problems) deliver(member ? { ...problem, member: member.name } : problem, options)
  return reader.number
}

/** Reads the records of a file or a stream. Gzip, zip, tar, the format and the encoding are detected. */
export async function* readFile(input: Input, options: ReadFileOptions = {}): AsyncGenerator<MarcRecord, void> {
  for await (const opened of openInputs(input, options)) {
    for await (const steps of decodeInput(opened, options)) {
      for (const reader of steps) for (let record = reader.take(); record; record = reader.take()) yield record
    }
  }
}
