// A Map takes some 100 bytes for a short key, more for a title, and holds no more than 16 million. This takes about 20
// for any key, by keeping 96 bits of its SHA-256. Among a billion keys, two share those once in 10^11 runs.
import type * as Crypto from 'node:crypto'
import { createRequire } from 'node:module'
import { NumberList } from './number-list.ts'

const DIGEST_WORDS = 3
const MAX_LOAD = 0.75
const FREE = -1

let crypto: typeof Crypto | undefined

function sha256(text: string): string {
  // Loading it would cost every other run some milliseconds.
  const loaded: typeof Crypto = crypto ?? createRequire(import.meta.url)('node:crypto')
  crypto = loaded
  // `hash` is faster, and came with Node 20.12.
  return loaded.hash?.('sha256', text) ?? loaded.createHash('sha256').update(text).digest('hex')
}

const digestBytes = Buffer.alloc(DIGEST_WORDS * 4)

function digestOf(key: string): number[] {
  digestBytes.write(sha256(key), 'hex')
  return [digestBytes.readInt32LE(0), digestBytes.readInt32LE(4), digestBytes.readInt32LE(8)]
}

/** Numbers keys from 0, in the order in which they are first added. It is a hash table with linear probing. */
export class KeyIndex {
  readonly #digests = new NumberList()
  #slots = new Int32Array(1024).fill(FREE)
  #size = 0

  /** The number of a key, if it has been added. */
  find(key: string): number | undefined {
    const number = this.#slots[this.#slotFor(digestOf(key))]
    return number === FREE ? undefined : number
  }

  /** The number of a key, which is the next one if it is new. */
  add(key: string): number {
    if (this.#size > this.#slots.length * MAX_LOAD) this.#grow()
    const digest = digestOf(key)
    const slot = this.#slotFor(digest)
    if (this.#slots[slot] === FREE) {
      this.#slots[slot] = this.#size++
      for (const word of digest) this.#digests.push(word)
    }
    return this.#slots[slot]
  }

  #word(number: number, index: number): number {
    return this.#digests.get(number * DIGEST_WORDS + index)
  }

  /** The slot that has this digest, or the free one where it belongs. */
  #slotFor(digest: number[]): number {
    const slots = this.#slots
    for (let slot = Math.abs(digest[0]) % slots.length; ; slot = (slot + 1) % slots.length) {
      const number = slots[slot]
      if (number === FREE || digest.every((word, index) => word === this.#word(number, index))) return slot
    }
  }

  #grow(): void {
    this.#slots = new Int32Array(this.#slots.length * 2).fill(FREE)
    for (let number = 0; number < this.#size; number++) {
      this.#slots[this.#slotFor([this.#word(number, 0), this.#word(number, 1), this.#word(number, 2)])] = number
    }
  }
}
