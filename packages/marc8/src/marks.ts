/** A mark that spans two letters: the halves that stand on each, and the single mark that Unicode prefers. */
export const DOUBLE_MARKS = [
  { first: '\ufe20', second: '\ufe21', whole: '\u0361' },
  { first: '\ufe22', second: '\ufe23', whole: '\u0360' },
]

/** Builds Unicode text from characters whose marks come before them. Stacked marks keep their order. */
export class MarkedText {
  #text = ''
  /** The last letter's marks, held back because a half among them may find its partner on the next letter. */
  #trailing = ''
  #pending = ''

  /** Takes a mark for the next letter. */
  mark(mark: string): void {
    this.#pending += mark
  }

  /** Takes a letter, or a run of them when no mark is waiting. */
  base(letter: string): void {
    if (this.#trailing && this.#pending) {
      for (const { first, second, whole } of DOUBLE_MARKS) {
        if (!this.#trailing.includes(first) || !this.#pending.includes(second)) continue
        this.#trailing = this.#trailing.replace(first, whole)
        this.#pending = this.#pending.replace(second, '')
      }
    }
    this.#text += this.#trailing + letter
    this.#trailing = this.#pending
    this.#pending = ''
  }

  get isWaiting(): boolean {
    return this.#pending !== ''
  }

  /** Ends a value, and returns all the text so far. A mark with no letter after it is kept. */
  flush(repaired: (message: string) => void): string {
    if (this.#pending) repaired('A combining mark has no letter after it; kept at the end')
    this.#text += this.#trailing + this.#pending
    this.#trailing = this.#pending = ''
    return this.#text
  }
}
