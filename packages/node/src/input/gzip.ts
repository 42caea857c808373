import { MarcError } from '@marc/core'

/** Deflate can expand a thousandfold, so it is fed little at a time. */
const FEED = 1 << 14

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b

/** Decompresses gzip. Where the data is cut or damaged, all that came before still comes out. */
export async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const stream = (await import('node:zlib')).createGunzip({ chunkSize: 1 << 16 })
  const ready: Uint8Array[] = []
  let failure: Error | undefined
  let wake = (): void => {}
  stream.on('data', (chunk) => ready.push(chunk))
  stream.on('close', () => wake())
  stream.on('error', (error) => {
    failure = error
  })
  async function* feed(chunk?: Uint8Array): AsyncGenerator<Uint8Array> {
    await new Promise<void>((resolve) => {
      wake = resolve
      if (stream.closed) resolve()
      else if (chunk) stream.write(chunk, () => resolve())
      else stream.end()
    })
    yield* ready.splice(0)
    if (failure)
      throw new MarcError('bad-gzip', `The gzip data is cut short or damaged (${failure.message}). Get the file again`)
  }
  try {
    for await (const chunk of chunks)
      for (let at = 0; at < chunk.length; at += FEED) yield* feed(chunk.subarray(at, at + FEED))
    yield* feed()
  } finally {
    stream.destroy()
  }
}

/** One gzip member. Members may be joined, so each chunk is compressed alone. */
export async function gzip(bytes: Uint8Array): Promise<Uint8Array> {
  const zlib = await import('node:zlib')
  return new Promise((resolve, reject) =>
    zlib.gzip(bytes, (error, packed) => (error ? reject(error) : resolve(packed))),
  )
}
