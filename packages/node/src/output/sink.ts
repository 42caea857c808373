import { type FileHandle, open, stat } from 'node:fs/promises'
import type { Writable } from 'node:stream'
import { codeOf, ioError } from '../errors.ts'
import { isDescriptorPath } from './paths.ts'
import { startReplacement } from './replacement.ts'

/** A path, or a stream such as `process.stdout`, which is left open. */
export type Output = string | Writable

export interface Sink {
  /** Whether what was written is taken back on failure. */
  atomic: boolean
  /** Resolves when the bytes may be reused. */
  write(bytes: Uint8Array): Promise<void>
  /** Ends the writing. A file is then on the disk, but does not have its name yet. */
  close(): Promise<void>
  commit(): Promise<void>
  abort(): Promise<void>
}

const nothing = async (): Promise<void> => {}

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
  return { atomic: false, write, close: async () => void stream.off('error', ignore), commit: nothing, abort: nothing }
}

async function writeAll(file: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length; ) at += (await file.write(bytes, at)).bytesWritten
}

async function pathSink(path: string): Promise<Sink> {
  const old = await stat(path).catch((error) => (codeOf(error) === 'ENOENT' ? undefined : Promise.reject(error)))
  // /dev/stdout may lead to a regular file that the shell holds open. Renaming over that would cut the shell off.
  if (old && (!old.isFile() || isDescriptorPath(path))) {
    const file = await open(path, 'a')
    const close = (): Promise<void> => file.close()
    return { atomic: false, write: (bytes) => writeAll(file, bytes), close, commit: nothing, abort: close }
  }
  const { file, ...ending } = await startReplacement(path, old)
  return { atomic: true, write: (bytes) => writeAll(file, bytes), ...ending }
}

/** One gzip member. Members may be joined, so each chunk is compressed alone. */
async function gzip(bytes: Uint8Array): Promise<Uint8Array> {
  const [zlib, { promisify }] = await Promise.all([import('node:zlib'), import('node:util')])
  return promisify(zlib.gzip)(bytes)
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
    close: () => sink.close().catch(fail),
    commit: () => sink.commit().catch(fail),
  }
}
