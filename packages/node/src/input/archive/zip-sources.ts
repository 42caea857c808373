// A zip must be read from its end, so one that comes as a stream has to wait somewhere, still packed.
import { type FileHandle, open, stat } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { MarcError } from '@marc/core'
import { ioError } from '../../errors.ts'
import { markTemporary, removeTemporary, uniqueName } from '../../temporary.ts'
import type { ByteQueue } from '../byte-queue.ts'
import { openForReading } from '../chunks.ts'
import type { Entry } from './entry.ts'
import { smallMember } from './small-member.ts'
import { zipEntries } from './zip.ts'

const MEBIBYTE = 1 << 20
/** A longer stream goes to a temporary file. */
const IN_MEMORY = 16 * MEBIBYTE
/** A zip in an archive is only ever held in memory, since no member is written to the disk. */
const MAX_NESTED = 256 * MEBIBYTE

async function* entriesInFile(file: FileHandle, path: string, onRead?: (bytes: number) => void): AsyncGenerator<Entry> {
  const { size } = await file.stat()
  let total = 0
  async function read(position: number, length: number): Promise<Uint8Array> {
    try {
      const { buffer, bytesRead } = await file.read(new Uint8Array(length), 0, length, position)
      total += bytesRead
      onRead?.(Math.min(total, size))
      return buffer.subarray(0, bytesRead)
    } catch (error) {
      throw ioError('read', path, error)
    }
  }
  yield* zipEntries({ size, read }, smallMember)
}

function entriesInMemory(pieces: Blob[]): AsyncGenerator<Entry> {
  const blob = new Blob(pieces)
  const read = async (position: number, length: number): Promise<Uint8Array> =>
    new Uint8Array(await blob.slice(position, position + length).arrayBuffer())
  return zipEntries({ size: blob.size, read }, smallMember)
}

/** Takes bytes until they end, or are more than the limit. */
async function hold(bytes: ByteQueue, limit: number): Promise<{ pieces: Blob[]; isAll: boolean }> {
  const pieces: Blob[] = []
  let length = 0
  for await (const chunk of bytes.rest()) {
    pieces.push(new Blob([new Uint8Array(chunk)]))
    length += chunk.length
    if (length > limit) return { pieces, isAll: false }
  }
  return { pieces, isAll: true }
}

async function* entriesInTemporaryFile(start: Blob[], bytes: ByteQueue): AsyncGenerator<Entry> {
  const path = join(tmpdir(), uniqueName())
  let file: FileHandle | undefined
  markTemporary(path)
  try {
    try {
      file = await open(path, 'wx+', 0o600)
      for (const piece of start.splice(0)) await file.appendFile(new Uint8Array(await piece.arrayBuffer()))
      for await (const chunk of bytes.rest()) await file.appendFile(chunk)
    } catch (error) {
      throw ioError('write', path, error)
    }
    yield* entriesInFile(file, path)
  } finally {
    await file?.close()
    removeTemporary(path)
  }
}

/** The entries of a zip that is a whole input. `path` is that of the same bytes, if they have one. */
export async function* entriesOfInput(
  bytes: ByteQueue,
  path?: string,
  onRead?: (bytes: number) => void,
): AsyncGenerator<Entry> {
  if (path && (await stat(path, { bigint: true })).isFile()) {
    const file = await openForReading(path)
    try {
      return yield* entriesInFile(file, path, onRead)
    } finally {
      await file.close()
    }
  }
  const { pieces, isAll } = await hold(bytes, IN_MEMORY)
  yield* isAll ? entriesInMemory(pieces) : entriesInTemporaryFile(pieces, bytes)
}

/** The entries of a zip that is a member of an archive. */
export async function* entriesOfMember(bytes: ByteQueue): AsyncGenerator<Entry> {
  const { pieces, isAll } = await hold(bytes, MAX_NESTED)
  if (isAll) return yield* entriesInMemory(pieces)
  const reason = `A zip in an archive is over the limit of ${MAX_NESTED / MEBIBYTE} MiB. Unpack the outer archive first`
  throw new MarcError('limit-exceeded', reason)
}
