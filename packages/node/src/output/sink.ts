import { constants, type Stats } from 'node:fs'
import { access, type FileHandle, open, readlink, realpath, rename, stat } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import type { Writable } from 'node:stream'
import { promisify } from 'node:util'
import { codeOf, ioError } from '../errors.ts'
import { markTemporary, removeTemporary, uniqueName } from '../temporary.ts'

/** A path, or a stream such as `process.stdout`, which is left open. */
export type Output = string | Writable

export interface Sink {
  /** Whether what was written is taken back on failure. */
  atomic: boolean
  /** Resolves when the bytes may be reused. */
  write(bytes: Uint8Array): Promise<void>
  commit(): Promise<void>
  abort(): Promise<void>
}

function streamSink(stream: Writable): Sink {
  // The error reaches the write's callback. Without a listener it would also end the process.
  const ignore = (): void => {}
  stream.on('error', ignore)
  const write = (bytes: Uint8Array): Promise<void> =>
    new Promise((done, fail) => {
      // Other streams may keep a chunk after calling back.
      const chunk = stream === process.stdout ? bytes : bytes.slice()
      stream.write(chunk, (error) => (error ? fail(ioError('write', 'the output', error)) : done()))
    })
  return { atomic: false, write, commit: async () => void stream.off('error', ignore), abort: async () => {} }
}

function handleSink(file: FileHandle): Sink {
  const write = async (bytes: Uint8Array): Promise<void> => {
    for (let at = 0; at < bytes.length; ) at += (await file.write(bytes, at)).bytesWritten
  }
  return { atomic: false, write, commit: () => file.close(), abort: () => file.close() }
}

/** Writes beside the target and renames at the end. A link is followed, and the old file's mode and owner are kept. */
async function atomicSink(path: string, old: Stats | undefined): Promise<Sink> {
  const target = old ? await realpath(path) : resolve(dirname(path), await readlink(path).catch(() => resolve(path)))
  if (old) await access(target, constants.W_OK)
  const temporary = join(dirname(target), uniqueName())
  const file = await open(temporary, 'wx', old && 0o600)
  markTemporary(temporary)
  return {
    ...handleSink(file),
    atomic: true,
    async commit() {
      // Only root may give a file away, and some file systems have no modes. Neither is worth losing the output for.
      if (old) await Promise.allSettled([file.chown(old.uid, old.gid), file.chmod(old.mode & 0o777)])
      await file.close()
      await rename(temporary, target)
      removeTemporary(temporary)
    },
    abort: () => file.close().finally(() => removeTemporary(temporary)),
  }
}

async function pathSink(path: string): Promise<Sink> {
  const old = await stat(path).catch((error) => (codeOf(error) === 'ENOENT' ? undefined : Promise.reject(error)))
  // /dev/stdout may lead to a regular file that the shell holds open. Renaming over that would cut the shell off.
  const isDirect = old && (!old.isFile() || /^\/(dev\/(std|fd\/)|proc\/)/.test(path))
  return isDirect ? handleSink(await open(path, 'a')) : atomicSink(path, old)
}

/** One gzip member. Members may be joined, so each chunk is compressed alone. */
async function gzip(bytes: Uint8Array): Promise<Uint8Array> {
  return promisify((await import('node:zlib')).gzip)(bytes)
}

/** Opens an output. A path that ends in `.gz` is compressed. */
export async function openSink(output: Output): Promise<Sink> {
  if (typeof output !== 'string') return streamSink(output)
  const fail = (error: unknown): never => {
    throw ioError('write', output, error)
  }
  const sink = await pathSink(output).catch(fail)
  const compresses = /\.gz$/i.test(output)
  return {
    ...sink,
    write: async (bytes) => sink.write(compresses ? await gzip(bytes) : bytes).catch(fail),
    commit: () => sink.commit().catch(fail),
  }
}
