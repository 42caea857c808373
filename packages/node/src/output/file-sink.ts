import { type FileHandle, open, stat } from 'node:fs/promises'
import { codeOf, ioError } from '../errors.ts'
import { isDescriptorPath } from './paths.ts'
import { startReplacement } from './replacement.ts'
import { nothing, type Sink } from './sink.ts'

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

/** Opens a path for writing. One that ends in `.gz` is compressed. */
export async function fileSink(output: string): Promise<Sink> {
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
