import { ByteBuffer } from '@marc/core/codec'
import type { Markup } from './markup.ts'

/** Markup or text that stands outside any record. */
export interface Token {
  kind: Markup['kind'] | 'text' | 'blanks'
  name: string
  /** Valid only until the next token. */
  raw: Uint8Array
  offset: number
}

export const opensElement = ({ kind }: Pick<Token, 'kind'>): boolean => kind === 'start' || kind === 'empty'

/** An element with its tags and all that is between them. */
export interface Collected {
  name: string
  raw: Uint8Array
  offset: number
  /** Whether it was ended by its own end tag. */
  isClosed: boolean
}

/** Gathers the bytes of one element as its tokens pass, since only its end shows what it was. */
export class Collector {
  readonly #bytes = new ByteBuffer()
  #open: { name: string; offset: number; onEnd: (element: Collected) => void } | undefined
  /** How many elements of the same name are open. */
  #depth = 0

  /** Of an element that is longer than `limit` bytes, little more than that is kept. */
  constructor(readonly limit: number) {}

  /** The name of the element that is being gathered. */
  get name(): string | undefined {
    return this.#open?.name
  }

  start(tag: Token, onEnd: (element: Collected) => void): void {
    this.#open = { name: tag.name, offset: tag.offset, onEnd }
    this.#bytes.length = 0
    this.#depth = 0
    this.add(tag)
  }

  add({ kind, name, raw }: Token): void {
    if (!this.#open) return
    if (this.#bytes.length <= this.limit) this.#bytes.append(raw)
    if (name !== this.#open.name) return
    if (kind === 'start') this.#depth++
    if (kind === 'end') this.#depth--
    if (!this.#depth) this.end()
  }

  /** Hands over the element as far as it has come. */
  end(): void {
    if (!this.#open) return
    const { name, offset, onEnd } = this.#open
    this.drop()
    onEnd({ name, offset, raw: this.#bytes.subarray(), isClosed: !this.#depth })
  }

  drop(): void {
    this.#open = undefined
  }
}
