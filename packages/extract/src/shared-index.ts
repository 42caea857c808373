// One pass over a record's tags serves all the specs of a set of rules: it hands each field's position to those that
// want the tag. Specs are compiled before the rules that use them, often inside macros, so each joins when it is used.
import type { MarcRecord } from '@marc/core'
import { readTags, TAG_NUMBERS, type TagFilter } from './tag-filter.ts'

let current: SharedIndex | undefined
let turns = 0

export class SharedIndex {
  /** What `readTags` gives for the record. */
  tags: string[] = []
  readonly numbers: number[] = []
  record: MarcRecord | undefined = undefined
  readonly #filters: TagFilter[] = []
  /** By tag number, the filters that may want it. */
  readonly #wanting = new Array<TagFilter[] | undefined>(TAG_NUMBERS)
  #isSorted = false

  /** Lets specs share an index of this record, or of none, until the next call. Nothing may change the record meanwhile. */
  share(record: MarcRecord | undefined): void {
    this.record = record
    this.#isSorted = false
    current = record && this
    turns++
  }

  /** Fills in the filter's positions, and says whether it has. */
  serves(filter: TagFilter, record: MarcRecord): boolean {
    if (filter.owner !== this && !this.#admit(filter)) return false
    if (!this.#isSorted) this.#sort(record)
    return true
  }

  /** A spec joins on its second turn, or those that a macro compiles anew for each record would pile up. */
  #admit(filter: TagFilter): boolean {
    filter.firstTurn ||= turns
    if (filter.owner || filter.firstTurn === turns) return false
    filter.owner = this
    this.#filters.push(filter)
    this.#wanting.fill(undefined)
    this.#isSorted = false
    return true
  }

  #sort(record: MarcRecord): void {
    const { tags, numbers } = readTags(record, this.numbers)
    for (const filter of this.#filters) filter.count = 0
    for (let at = 0; at < tags.length; at++) {
      const filters = this.#wanting[numbers[at]] ?? this.#findWanting(numbers[at], tags[at])
      for (const filter of filters) filter.positions[filter.count++] = at
    }
    this.tags = tags
    this.#isSorted = true
  }

  #findWanting(number: number, tag: string): TagFilter[] {
    const filters: TagFilter[] = []
    for (const filter of this.#filters) if (filter.mayWant(number, tag)) filters.push(filter)
    this.#wanting[number] = filters
    return filters
  }
}

/** The index that has listed the filter's fields in this record, if rules are at work on it. */
export function sharedIndexOf(record: MarcRecord, filter: TagFilter): SharedIndex | undefined {
  return current?.record === record && current.serves(filter, record) ? current : undefined
}
