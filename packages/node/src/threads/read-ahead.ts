import { ByteBuffer } from '@marc/core/codec'

/** Bytes that have been read and not yet handed out. */
export class ReadAhead {
  readonly #iterator: AsyncIterator<Uint8Array>
  readonly #buffer = new ByteBuffer()
  #start = 0
  #failure: { error: unknown } | undefined
  #isEnded = false

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#iterator = chunks[Symbol.asyncIterator]()
  }

  /** The next so many bytes, or as many as there are. */
  async peek(length: number): Promise<Uint8Array> {
    const buffer = this.#buffer
    while (buffer.length - this.#start < length && !this.#isEnded && !this.#failure) {
      buffer.bytes.copyWithin(0, this.#start, buffer.length)
      buffer.length -= this.#start
      this.#start = 0
      try {
        const next = await this.#iterator.next()
        if (next.done) this.#isEnded = true
        else buffer.append(next.value)
      } catch (error) {
        // It is thrown in its place, after the records before it.
        this.#failure = { error }
      }
    }
    return buffer.subarray().subarray(this.#start, this.#start + length)
  }

  drop(length: number): void {
    this.#start += length
  }

  async *rest(first: Uint8Array[]): AsyncGenerator<Uint8Array> {
    try {
      yield* first
      yield this.#buffer.subarray().subarray(this.#start)
      if (this.#failure) throw this.#failure.error
      for (let next = await this.#iterator.next(); !next.done; next = await this.#iterator.next()) yield next.value
    } finally {
      await this.close()
    }
  }

  async close(): Promise<void> {
    await this.#iterator.return?.()
  }
}
