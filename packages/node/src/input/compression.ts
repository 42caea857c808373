import { MarcError, type Problem } from '@marc/core'
import { ByteQueue } from './byte-queue.ts'

const SIGNATURE_LENGTH = 4

const UNSUPPORTED: [RegExp, string][] = [
  [/^PK\x03\x04/, 'a zip archive or a spreadsheet. Unpack it, or pipe it in with unzip -p'],
  [/^BZh\d/, 'compressed by bzip2. Pipe it in with bzcat'],
  [/^\xfd7zX/, 'compressed by xz. Pipe it in with xzcat'],
  [/^\x28\xb5\x2f\xfd/, 'compressed by zstd. Pipe it in with zstdcat'],
  [/^%PDF/, 'a PDF document'],
]

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b

/** The chunks, decompressed if they are gzip. What is wrong with the wrapping is added to `problems`. */
export async function* decompressed(
  chunks: AsyncIterable<Uint8Array>,
  problems: Problem[],
): AsyncGenerator<Uint8Array> {
  const input = new ByteQueue(chunks)
  try {
    const head = (await input.peek(SIGNATURE_LENGTH)).subarray(0, SIGNATURE_LENGTH)
    const unsupported = UNSUPPORTED.find(([signature]) => signature.test(Buffer.from(head).toString('latin1')))
    if (unsupported) throw new MarcError('not-marc', `The input is not MARC but ${unsupported[1]}`)
    yield* isGzip(head) ? (await import('./gzip.ts')).gunzip(input, problems) : input.rest()
  } finally {
    await input.close()
  }
}
