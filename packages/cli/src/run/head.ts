// The first bytes of an input as the reader will see them, which decide what formats are loaded.
import type { InputFile } from './input-file.ts'

/** As much as detection looks at first. */
const HEAD_LENGTH = 512
const GZIP_SIGNATURE = [0x1f, 0x8b]

/** What is read here is held, and comes first when the input itself is read. */
async function headOfStandardInput(input: InputFile): Promise<Uint8Array> {
  const rest: AsyncIterator<Uint8Array> = process.stdin[Symbol.asyncIterator]()
  let held = Buffer.alloc(0)
  let failure: { error: unknown } | undefined
  try {
    while (held.length < HEAD_LENGTH) {
      const { done, value } = await rest.next()
      if (done) break
      held = Buffer.concat([held, value])
    }
  } catch (error) {
    // The reader says what is wrong, in its own words.
    failure = { error }
  }
  input.source = (async function* () {
    try {
      yield held
      if (failure) throw failure.error
      yield* { [Symbol.asyncIterator]: () => rest }
    } finally {
      await rest.return?.()
    }
  })()
  return held.subarray(0, HEAD_LENGTH)
}

/** Nothing is given where the bytes are damaged or too few, so that no format is sure and all are loaded. */
async function decompressed(head: Uint8Array): Promise<Uint8Array> {
  const { constants, gunzipSync } = await import('node:zlib')
  try {
    const bytes = gunzipSync(head, { finishFlush: constants.Z_SYNC_FLUSH })
    const isWholeFile = head.length < HEAD_LENGTH
    return bytes.subarray(0, isWholeFile || bytes.length >= HEAD_LENGTH ? HEAD_LENGTH : 0)
  } catch {
    return new Uint8Array()
  }
}

/** A named pipe is not opened before its turn, so its head is not known. */
export async function headOf(input: InputFile): Promise<Uint8Array> {
  const head = input.path === '-' ? await headOfStandardInput(input) : input.head()
  return GZIP_SIGNATURE.every((byte, at) => head[at] === byte) ? decompressed(head) : head
}
