// Tags as numbers. Looking those up in an array is several times faster than hashing or comparing text.
import type { MarcRecord } from '@marc/core'

/** Whether 880 fields count as the tag that they are linked to: as well (`true`), never, or to the exclusion of others. */
export type AlternateScript = boolean | 'only'

/** Stands for any tag that is not three digits. */
const OTHER = 1000
/** Added to the number of the tag that an 880 is linked to. */
const ALTERNATE = 1024
export const TAG_NUMBERS = 2 * ALTERNATE

const ZERO = 0x30
const isDigit = (digit: number): boolean => digit >= 0 && digit <= 9
const isOther = (number: number): boolean => number % ALTERNATE === OTHER

export function tagNumber(tag: string): number {
  if (tag.length !== 3) return OTHER
  const hundreds = tag.charCodeAt(0) - ZERO
  const tens = tag.charCodeAt(1) - ZERO
  const units = tag.charCodeAt(2) - ZERO
  return isDigit(hundreds) && isDigit(tens) && isDigit(units) ? hundreds * 100 + tens * 10 + units : OTHER
}

/** Each field's tag, as text and as a number. For an 880 it is the one in its $6. `numbers` may be a list to use again. */
export function readTags(record: MarcRecord, numbers: number[] = []): { tags: string[]; numbers: number[] } {
  const { tags } = record
  for (let at = 0; at < tags.length; at++) {
    numbers[at] = tagNumber(tags[at])
    if (numbers[at] !== 880) continue
    tags[at] = record.at(at)?.get('6')?.slice(0, 3) || '880'
    numbers[at] = tagNumber(tags[at]) + ALTERNATE
  }
  return { tags, numbers }
}

/** Which fields a spec wants, and its plan for each. */
export class TagFilter<Plan = unknown> {
  /** The shared index that lists its fields, if one does. */
  owner: object | undefined = undefined
  /** In which turn of a shared index it was first used. */
  firstTurn = 0
  /** Where its fields stand in the owner's record. Only the first `count` are of that record. */
  readonly positions: number[] = []
  count = 0
  /** By tag number. `null` is for a tag that has no plan. */
  readonly #plans = new Array<Plan | null | undefined>(TAG_NUMBERS)
  readonly #planFor: (tag: string) => Plan | undefined
  readonly #alternateScript: AlternateScript

  constructor(planFor: (tag: string) => Plan | undefined, alternateScript: AlternateScript) {
    this.#planFor = planFor
    this.#alternateScript = alternateScript
  }

  planAt(number: number, tag: string): Plan | null {
    const known = this.#plans[number]
    return known === undefined ? this.#makePlan(number, tag) : known
  }

  /** Whether it may want a field with this number. */
  mayWant(number: number, tag: string): boolean {
    return isOther(number) || this.planAt(number, tag) !== null
  }

  #makePlan(number: number, tag: string): Plan | null {
    const isAlternate = number >= ALTERNATE
    const isLeftOut = !isAlternate && this.#alternateScript === 'only'
    const plan = isLeftOut ? null : (this.#planFor(isAlternate && !this.#alternateScript ? '880' : tag) ?? null)
    if (!isOther(number)) this.#plans[number] = plan
    return plan
  }
}
