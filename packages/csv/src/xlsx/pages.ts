const PAGE = 1 << 18

/** Bytes that grow without being moved, so that they never take twice their size. */
export class Pages {
  length = 0
  readonly #pages: Uint8Array[] = []

  append(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      const used = this.length % PAGE
      if (!used) this.#pages.push(new Uint8Array(PAGE))
      const piece = bytes.subarray(at, at + PAGE - used)
      this.#pages[this.#pages.length - 1].set(piece, used)
      at += piece.length
      this.length += piece.length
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

  #pieceAt(start: number, length: number): Uint8Array {
    return this.#pages[Math.floor(start / PAGE)].subarray(start % PAGE, (start % PAGE) + length)
  }
}
