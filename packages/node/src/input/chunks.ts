import { type FileHandle, open } from 'node:fs/promises'
import { MarcError } from '@marc/core'
import { ioError } from '../errors.ts'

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
