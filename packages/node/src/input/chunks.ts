import { type FileHandle, open } from 'node:fs/promises'
import { MarcError } from '@marc/core'
import { ioError } from '../errors.ts'
import { gunzip, isGzip } from './gzip.ts'

/** A path, or a stream of bytes such as `process.stdin`. */
export type Input = string | AsyncIterable<Uint8Array>

const CHUNK = 1 << 20

export async function openForReading(path: string): Promise<FileHandle> {
  try {
    return await open(path)
  } catch (error) {
    throw ioError('read', path, error)
  }
}

/** A file's bytes, or a range of them. Two buffers take turns: the system fills one while the caller has the other. */
export async function* fileChunks(
  path: string,
  start?: number,
  end = Number.POSITIVE_INFINITY,
): AsyncGenerator<Uint8Array> {
  const file = await openForReading(path)
  const buffers = [new Uint8Array(CHUNK), new Uint8Array(CHUNK)]
  let position = start ?? 0
  const fill = async (buffer: Uint8Array): Promise<Uint8Array | MarcError> => {
    try {
      // Pipes have no positions.
      const { bytesRead } = await file.read(
        buffer,
        0,
        Math.min(CHUNK, end - position),
        start === undefined ? null : position,
      )
      position += bytesRead
      return buffer.subarray(0, bytesRead)
    } catch (error) {
      return ioError('read', path, error)
    }
  }
  try {
    // Reading ahead on a pipe could wait for ever, and the file could then not be closed.
    const readsAhead = (await file.stat()).isFile()
    let next: Promise<Uint8Array | MarcError> | undefined
    for (let turn = 0; ; turn ^= 1) {
      const chunk = await (next ?? fill(buffers[turn]))
      if (chunk instanceof MarcError) throw chunk
      if (!chunk.length) return
      next = readsAhead ? fill(buffers[turn ^ 1]) : undefined
      yield chunk
    }
  } finally {
    await file.close()
  }
}

const FOREIGN: [RegExp, string][] = [
  [/^PK\x03\x04/, 'a zip archive or a spreadsheet. Unpack it, or pipe it in with unzip -p'],
  [/^BZh\d/, 'packed by bzip2. Pipe it in with bzcat'],
  [/^\xfd7zX/, 'packed by xz. Pipe it in with xzcat'],
  [/^\x28\xb5\x2f\xfd/, 'packed by zstd. Pipe it in with zstdcat'],
  [/^%PDF/, 'a PDF document'],
]

/** The chunks, decompressed if they are gzip. */
export async function* decompressed(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]()
  let head = Buffer.alloc(0)
  async function* all(): AsyncGenerator<Uint8Array> {
    yield head
    for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value
  }
  try {
    while (head.length < 4) {
      const next = await iterator.next()
      if (next.done) break
      head = Buffer.concat([head, next.value])
    }
    const foreign = FOREIGN.find(([magic]) => magic.test(head.toString('latin1', 0, 4)))
    if (foreign) throw new MarcError('not-marc', `The input is not MARC but ${foreign[1]}`)
    yield* isGzip(head) ? gunzip(all()) : all()
  } finally {
    await iterator.return?.()
  }
}
