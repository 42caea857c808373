import type { MarcRecord } from '@marc/core'
import type { MatchOptions } from './duplicates.ts'
import { type Digest, digestOf, KeyIndex } from './key-index.ts'
import { RecordStore } from './record-store.ts'

/** What became of a record. A base record whose match is ambiguous counts as `base-only`. */
export type Pairing =
  | { kind: 'matched'; base: MarcRecord; incoming: MarcRecord }
  | { kind: 'base-only'; base: MarcRecord }
  | { kind: 'incoming-only'; incoming: MarcRecord }
  | { kind: 'ambiguous'; incoming: MarcRecord; several: 'base' | 'incoming' }

const NONE = -1
const SEVERAL = -2

/** Two answers to "which record?" as one. */
function either(one: number, other: number): number {
  if (one === NONE || one === other) return other
  return other === NONE ? one : SEVERAL
}

/** The records of one side, by their positions and their keys. */
class Side {
  readonly addresses: number[] = []
  readonly #byKey = new KeyIndex()

  /** Notes the keys of the last record. */
  index(digests: Digest[]): void {
    const position = this.addresses.length - 1
    for (const digest of digests) this.#byKey.set(digest, either(this.#byKey.get(digest) ?? NONE, position))
  }

  /** The position of the one record that has any of these keys, or `NONE` or `SEVERAL`. */
  find(digests: Digest[]): number {
    return digests.map((digest) => this.#byKey.get(digest) ?? NONE).reduce(either, NONE)
  }
}

/**
 * Pairs each base record with the incoming record that shares a key with it, where neither has another candidate.
 * Yields the base records in their order, and then the incoming records that are left, in theirs. Nothing is yielded
 * until all have been read; meanwhile they wait in a temporary file.
 */
export async function* pairRecords(
  baseRecords: Iterable<MarcRecord> | AsyncIterable<MarcRecord>,
  incomingRecords: Iterable<MarcRecord> | AsyncIterable<MarcRecord>,
  { keys }: MatchOptions,
): AsyncGenerator<Pairing, void> {
  const store = new RecordStore()
  const [bases, incomings] = [new Side(), new Side()]
  const digestsOf = (record: MarcRecord): Digest[] => keys(record).map(digestOf)
  /** For each base record, the position of its incoming candidate. */
  const candidates: number[] = []
  try {
    for await (const record of incomingRecords) {
      incomings.addresses.push(store.put(record))
      incomings.index(digestsOf(record))
    }
    for await (const record of baseRecords) {
      bases.addresses.push(store.put(record))
      // Only keys that an incoming record has will be looked up, so a small update needs little memory.
      const shared = digestsOf(record).filter((digest) => incomings.find([digest]) !== NONE)
      bases.index(shared)
      candidates.push(incomings.find(shared))
    }

    // An incoming record is looked at once, however many base records it is the candidate of.
    const verdicts = new Array<'matched' | 'refused' | undefined>(incomings.addresses.length).fill(undefined)
    for (const [position, candidate] of candidates.entries()) {
      const base = store.take(bases.addresses[position])
      const incoming = candidate >= 0 && !verdicts[candidate] ? store.get(incomings.addresses[candidate]) : undefined
      const isMutual = incoming && bases.find(digestsOf(incoming)) === position
      if (incoming) verdicts[candidate] = isMutual ? 'matched' : 'refused'
      yield isMutual ? { kind: 'matched', base, incoming } : { kind: 'base-only', base }
    }
    for (const [position, address] of incomings.addresses.entries()) {
      if (verdicts[position] === 'matched') continue
      const incoming = store.take(address)
      const found = bases.find(digestsOf(incoming))
      if (found === NONE) yield { kind: 'incoming-only', incoming }
      else yield { kind: 'ambiguous', incoming, several: found === SEVERAL ? 'base' : 'incoming' }
    }
  } finally {
    store.close()
  }
}
