const ASCII_SIZE = 128

/**
 * A map that finds a key of one ASCII character by its number, without hashing. Nearly every indicator, subfield code
 * and coded position is one, and looking those up is much of validation's work.
 */
export class CodeMap<T> {
  readonly #ascii: (T | undefined)[] = new Array(ASCII_SIZE).fill(undefined)
  readonly all: ReadonlyMap<string, T>

  constructor(entries: Iterable<[string, T]>) {
    this.all = new Map(entries)
    for (const [key, value] of this.all) if (isOneAscii(key)) this.#ascii[key.charCodeAt(0)] = value
  }

  get(key: string): T | undefined {
    return isOneAscii(key) ? this.#ascii[key.charCodeAt(0)] : this.all.get(key)
  }
}

function isOneAscii(key: string): boolean {
  return key.length === 1 && key.charCodeAt(0) < ASCII_SIZE
}
