import { MarcError } from './problem.ts'
import { type ReadOptions, RecordReader } from './reader.ts'
import type { MarcRecord } from './record.ts'
import { utf8Encoder } from './utf8.ts'

/** A piece of input: bytes or text. */
export type Chunk = string | ArrayBuffer | ArrayBufferView

/** Anything that can be read. Node's streams are async iterables. */
export type Source = Chunk | Blob | ReadableStream<Chunk> | Iterable<Chunk> | AsyncIterable<Chunk>

/** A large chunk is decoded in steps, so that few records wait in memory. */
const STEP = 1 << 16

/** Returns a function from each chunk, and finally from none, to the records that it completes. */
function feeder(reader: RecordReader): (chunk?: Chunk) => Generator<MarcRecord, void> {
  let heldBack = ''
  const toBytes = (chunk: Chunk): Uint8Array => {
    if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength)
    if (typeof chunk !== 'string') return new Uint8Array(chunk)
    // The first half of a surrogate pair waits for the second.
    const text = heldBack + chunk
    heldBack = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : ''
    return utf8Encoder.encode(heldBack ? text.slice(0, -1) : text)
  }
  return function* (chunk) {
    if (chunk !== undefined && !isChunk(chunk)) throw new MarcError('bad-option', 'The input must be bytes or text')
    const bytes = chunk === undefined ? chunk : toBytes(chunk)
    for (let at = 0; at < (bytes?.length ?? 1); at += STEP) {
      reader.push(bytes?.subarray(at, at + STEP), typeof chunk === 'string')
      for (let record = reader.take(); record; record = reader.take()) yield record
    }
  }
}

function isChunk(source: unknown): source is Chunk {
  return typeof source === 'string' || 'byteLength' in Object(source)
}

/** Not every browser can iterate over a web stream. */
async function* streamChunks(stream: ReadableStream<Chunk>): AsyncGenerator<Chunk> {
  const reader = stream.getReader()
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value
  } finally {
    await reader.cancel()
  }
}

function chunksOf(source: Source): Iterable<Chunk> | AsyncIterable<Chunk> {
  if (isChunk(source)) return [source]
  if (source instanceof Blob) source = source.stream()
  return source instanceof ReadableStream ? streamChunks(source) : source
}

/** If the source fails, the reader still has the records that it was reading ahead. */
async function* untilFailure(source: Source, reader: RecordReader): AsyncGenerator<Chunk> {
  try {
    yield* chunksOf(source)
  } catch (error) {
    reader.fail(error)
  }
}

/** Reads records one by one, in constant memory. A string is the data itself, not a path. */
export async function* read(source: Source, options?: ReadOptions): AsyncGenerator<MarcRecord, void> {
  const reader = new RecordReader(options)
  const feed = feeder(reader)
  for await (const chunk of untilFailure(source, reader)) for (const record of feed(chunk)) yield record
  yield* feed()
}

/** Reads all the records of what is already in memory. */
export function parse(data: Chunk, options?: ReadOptions): MarcRecord[] {
  const feed = feeder(new RecordReader(options))
  return [...feed(data), ...feed()]
}

/** A stream from chunks to records, for `pipeThrough`. */
export function decodeStream(options?: ReadOptions): TransformStream<Chunk, MarcRecord> {
  const feed = feeder(new RecordReader(options))
  const pass = (chunk: Chunk | undefined, controller: TransformStreamDefaultController<MarcRecord>): void => {
    for (const record of feed(chunk)) controller.enqueue(record)
  }
  return new TransformStream({ transform: pass, flush: (controller) => pass(undefined, controller) })
}
