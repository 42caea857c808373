// Many texts, searched at once. Trying each in turn for each of 2,000 item fields takes seconds.

/** No value has the field terminator, so nothing is found across one. */
const BETWEEN = '\x1e'

export class Texts {
  readonly #texts: Set<string>
  #lengths: Set<number> | undefined
  #joined: string | undefined

  constructor(texts: string[]) {
    this.#texts = new Set(texts)
  }

  has(text: string): boolean {
    return this.#texts.has(text)
  }

  /** Looks up each piece of the whole that is as long as one of the texts, however many those are. */
  someAreIn(whole: string): boolean {
    this.#lengths ??= new Set([...this.#texts].map(({ length }) => length))
    for (const length of this.#lengths) {
      for (let at = 0; at + length <= whole.length; at++) if (this.has(whole.slice(at, at + length))) return true
    }
    return false
  }

  /** One scan of all the texts. There must be at least one. */
  someContain(part: string): boolean {
    this.#joined ??= [...this.#texts].join(BETWEEN)
    return this.#joined.includes(part)
  }
}
