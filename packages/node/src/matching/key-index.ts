// A Map takes some 100 bytes for a short key, more for a title, and holds no more than 16 million. This takes about 24
// for any key, by keeping 96 bits of its SHA-256. Among a billion keys, two share those once in 10^11 runs.
import { createHash } from 'node:crypto'

const DIGEST_WORDS = 3
/** An entry is a digest and then its value. */
const ENTRY_WORDS = DIGEST_WORDS + 1
/** Entries lie in pages, so that growing never needs them twice over. */
const PAGE_ENTRIES = 1 << 16
const MAX_LOAD = 0.75
const FREE = -1

/** What stands for a key in an index. */
export type Digest = number[]

export function digestOf(key: string): Digest {
  const hash = createHash('sha256').update(key).digest()
  return [hash.readInt32LE(0), hash.readInt32LE(4), hash.readInt32LE(8)]
}

/** A map from keys to 32-bit integers: a hash table with linear probing. */
export class KeyIndex {
  readonly #pages: Int32Array[] = []
  /** The number of the entry in each slot. */
  #slots = new Int32Array(1024).fill(FREE)
  #size = 0

  get(digest: Digest): number | undefined {
    const entry = this.#slots[this.#slotFor(digest)]
    return entry === FREE ? undefined : this.#word(entry, DIGEST_WORDS)
  }

  set(digest: Digest, value: number): void {
    const slot = this.#slotFor(digest)
    if (this.#slots[slot] === FREE) {
      if (this.#size % PAGE_ENTRIES === 0) this.#pages.push(new Int32Array(PAGE_ENTRIES * ENTRY_WORDS))
      this.#slots[slot] = this.#size++
    }
    const entry = this.#slots[slot]
    this.#pageOf(entry).set([...digest, value], (entry % PAGE_ENTRIES) * ENTRY_WORDS)
    if (this.#size > this.#slots.length * MAX_LOAD) this.#grow()
  }

  #pageOf(entry: number): Int32Array {
    return this.#pages[Math.floor(entry / PAGE_ENTRIES)]
  }

  #word(entry: number, index: number): number {
    return this.#pageOf(entry)[(entry % PAGE_ENTRIES) * ENTRY_WORDS + index]
  }

  /** The slot that has this digest, or the free one where it belongs. */
  #slotFor(digest: Digest): number {
    const slots = this.#slots
    for (let slot = Math.abs(digest[0]) % slots.length; ; slot = (slot + 1) % slots.length) {
      const entry = slots[slot]
      if (entry === FREE || digest.every((word, index) => word === this.#word(entry, index))) return slot
    }
  }

  #grow(): void {
    this.#slots = new Int32Array(this.#slots.length * 2).fill(FREE)
    for (let entry = 0; entry < this.#size; entry++) {
      const digest = [this.#word(entry, 0), this.#word(entry, 1), this.#word(entry, 2)]
      this.#slots[this.#slotFor(digest)] = entry
    }
  }
}
