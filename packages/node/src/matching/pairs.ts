import type { MarcRecord } from '@marc/core'
import type { MatchOptions } from './duplicates.ts'
import { KeyIndex } from './key-index.ts'
import { NumberList } from './number-list.ts'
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

/** The records of one side, by their positions and by the numbers of their keys. */
class Side {
  readonly #addresses = new NumberList(Float64Array)
  readonly #byKey = new NumberList()
  /** For each record, the position of its one candidate on the other side, or `NONE` or `SEVERAL`. */
  readonly candidates = new NumberList()

  constructor(readonly store: RecordStore) {}

  /** Stores a record, and returns its position. */
  add(record: MarcRecord): number {
    this.#addresses.push(this.store.put(record))
    this.candidates.push(NONE)
    return this.#addresses.length - 1
  }

  index(position: number, keys: number[]): void {
    for (const key of keys) {
      while (this.#byKey.length <= key) this.#byKey.push(NONE)
      this.#byKey.set(key, either(this.#byKey.get(key), position))
    }
  }

  /** The position of the one record that has any of these keys, or `NONE` or `SEVERAL`. */
  find(keys: number[]): number {
    return keys.map((key) => (key < this.#byKey.length ? this.#byKey.get(key) : NONE)).reduce(either, NONE)
  }

  take(position: number): MarcRecord {
    return this.store.take(this.#addresses.get(position))
  }
}

/** The position of a record's candidate, if the record is that one's only candidate too. */
function partnerOf(position: number, own: Side, other: Side): number | undefined {
  const candidate = own.candidates.get(position)
  return candidate >= 0 && other.candidates.get(candidate) === position ? candidate : undefined
}

function* pairings(bases: Side, incomings: Side): Generator<Pairing, void> {
  for (let position = 0; position < bases.candidates.length; position++) {
    const base = bases.take(position)
    const partner = partnerOf(position, bases, incomings)
    yield partner === undefined
      ? { kind: 'base-only', base }
      : { kind: 'matched', base, incoming: incomings.take(partner) }
  }
  for (let position = 0; position < incomings.candidates.length; position++) {
    if (partnerOf(position, incomings, bases) !== undefined) continue
    const incoming = incomings.take(position)
    const candidate = incomings.candidates.get(position)
    if (candidate === NONE) yield { kind: 'incoming-only', incoming }
    else yield { kind: 'ambiguous', incoming, several: candidate === SEVERAL ? 'base' : 'incoming' }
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
  const index = new KeyIndex()
  const [bases, incomings] = [new Side(store), new Side(store)]
  // Each incoming record's count of keys, and then their numbers.
  const incomingKeys = new NumberList()
  try {
    for await (const record of incomingRecords) {
      const position = incomings.add(record)
      const own = keys(record).map((key) => index.add(key))
      incomings.index(position, own)
      for (const number of [own.length, ...own]) incomingKeys.push(number)
    }
    for await (const record of baseRecords) {
      const position = bases.add(record)
      // Only keys that an incoming record has are kept, so a small update needs little memory.
      const shared = keys(record).flatMap((key) => index.find(key) ?? [])
      bases.index(position, shared)
      bases.candidates.set(position, incomings.find(shared))
    }
    for (let position = 0, at = 0; at < incomingKeys.length; position++) {
      const own = Array.from({ length: incomingKeys.get(at++) }, () => incomingKeys.get(at++))
      incomings.candidates.set(position, bases.find(own))
    }
    yield* pairings(bases, incomings)
  } finally {
    store.close()
  }
}
