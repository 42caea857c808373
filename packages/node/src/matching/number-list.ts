const PAGE = 1 << 16

/**
 * A list of millions of numbers. It lies outside the collected heap, and grows by pages so that it is never held twice.
 * Plain arrays made a merge of a million records take twice the memory.
 */
export class NumberList {
  readonly #pages: (Int32Array | Float64Array)[] = []
  length = 0

  constructor(readonly Page: Int32ArrayConstructor | Float64ArrayConstructor = Int32Array) {}

  push(value: number): void {
    if (this.length % PAGE === 0) this.#pages.push(new this.Page(PAGE))
    this.set(this.length++, value)
  }

  get(index: number): number {
    return this.#pages[Math.floor(index / PAGE)][index % PAGE]
  }

  set(index: number, value: number): void {
    this.#pages[Math.floor(index / PAGE)][index % PAGE] = value
  }
}
