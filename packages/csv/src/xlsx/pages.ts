import { type TemporaryFile, temporaryFile } from './temporary-file.ts'

const PAGE = 1 << 16
/** 8 MiB. */
const PAGES_IN_MEMORY = 128

/** Bytes that grow and can be read anywhere. Beyond the first pages they go to a temporary file, if there can be one. */
export class Pages {
  length = 0
  readonly #inMemory: Uint8Array[] = []
  #file: TemporaryFile | undefined
  /** The page that is being filled. */
  #last = new Uint8Array(PAGE)

  constructor(readonly pagesInMemory = PAGES_IN_MEMORY) {}

  append(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      const used = this.length % PAGE
      const piece = bytes.subarray(at, at + PAGE - used)
      this.#last.set(piece, used)
      at += piece.length
      this.length += piece.length
      if (this.length % PAGE === 0) this.#putAway()
    }
  }

  /** As many of these bytes as there are. They must not be changed. */
  read(start: number, count: number): Uint8Array {
    const length = Math.min(count, this.length - start)
    if (start < 0 || length <= 0) return new Uint8Array()
    const first = this.#pieceAt(start, length)
    if (first.length === length) return first
    const joined = new Uint8Array(length)
    for (let at = 0; at < length; ) {
      const piece = this.#pieceAt(start + at, length - at)
      joined.set(piece, at)
      at += piece.length
    }
    return joined
  }

  close(): void {
    this.#file?.close()
  }

  #putAway(): void {
    if (this.#inMemory.length === this.pagesInMemory) this.#file ??= temporaryFile()
    if (this.#file) this.#file.append(this.#last)
    else this.#inMemory.push(this.#last.slice())
  }

  /** Those of the bytes that are in the first one's page. */
  #pieceAt(start: number, length: number): Uint8Array {
    const number = Math.floor(start / PAGE)
    const from = start % PAGE
    const page = number === Math.floor(this.length / PAGE) ? this.#last : this.#inMemory[number]
    if (page) return page.subarray(from, from + length)
    const piece = new Uint8Array(Math.min(length, PAGE - from))
    this.#file?.read(piece, start - this.#inMemory.length * PAGE)
    return piece
  }
}
