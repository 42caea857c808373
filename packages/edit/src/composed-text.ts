/** A character with the marks after it, or a Korean consonant with its vowel and final: what NFC may join. */
const CLUSTER = /.[\p{M}\u1160-\u11ff]*/gsu

/** A value in composed form (NFC) for matching, whose slices are given back as they were spelled in the value. */
export class ComposedText {
  readonly text: string
  /** The clusters that composing changed, by where they start in `text`. */
  readonly #changed = new Map<number, { original: string; end: number }>()

  constructor(value: string) {
    if (value.normalize() === value) {
      this.text = value
      return
    }
    let text = ''
    for (const [original] of value.matchAll(CLUSTER)) {
      const composed = original.normalize()
      if (composed !== original) this.#changed.set(text.length, { original, end: text.length + composed.length })
      text += composed
    }
    this.text = text
  }

  /** A cluster that the slice cuts through has no original spelling, and stays composed. */
  slice(start: number, end = this.text.length): string {
    if (!this.#changed.size) return this.text.slice(start, end)
    let slice = ''
    for (let at = start; at < end; ) {
      const cluster = this.#changed.get(at)
      const isWhole = cluster && cluster.end <= end
      slice += isWhole ? cluster.original : this.text[at]
      at = isWhole ? cluster.end : at + 1
    }
    return slice
  }
}
