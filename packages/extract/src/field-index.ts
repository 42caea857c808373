// Finds fields by tag for specs, opening only those that match. A run of rules shares one index of the record's tags.
import type { Field, MarcRecord } from '@marc/core'

/** Whether 880 fields count as the tag that they are linked to: as well (`true`), never, or to the exclusion of others. */
export type AlternateScript = boolean | 'only'

/** Stands for any tag that is not three digits. */
const OTHER = 1000
/** Added to the number of the tag that an 880 is linked to. */
const ALTERNATE = 1024

interface FieldIndex {
  /** Each field's tag; for an 880, the one in its $6. */
  tags: string[]
  /** The same as numbers. Looking those up in an array is several times faster than hashing or comparing text. */
  numbers: number[]
}

function tagNumber(tag: string): number {
  const a = tag.charCodeAt(0) - 48
  const b = tag.charCodeAt(1) - 48
  const c = tag.charCodeAt(2) - 48
  return tag.length === 3 && a >>> 0 < 10 && b >>> 0 < 10 && c >>> 0 < 10 ? a * 100 + b * 10 + c : OTHER
}

function buildIndex(record: MarcRecord): FieldIndex {
  const { tags } = record
  const numbers = new Array<number>(tags.length)
  for (let at = 0; at < tags.length; at++) {
    numbers[at] = tagNumber(tags[at])
    if (numbers[at] !== 880) continue
    tags[at] = record.at(at)?.get('6')?.slice(0, 3) || '880'
    numbers[at] = tagNumber(tags[at]) + ALTERNATE
  }
  return { tags, numbers }
}

let shared: FieldIndex | undefined
let sharing: MarcRecord | undefined

/** Lets specs share an index of this record until the next call. Nothing may change the record meanwhile. */
export function shareIndexOf(record: MarcRecord | undefined): void {
  sharing = record
  shared = undefined
}

function indexOf(record: MarcRecord): FieldIndex {
  if (record !== sharing) return buildIndex(record)
  shared ??= buildIndex(record)
  return shared
}

/**
 * Returns a walk over the fields for whose tags `planFor` has a plan. It is asked once for each numeric tag. If there are
 * `patterns`, every such tag must fit one of them.
 */
export function fieldWalker<Plan, Result>(
  planFor: (tag: string) => Plan | undefined,
  alternateScript: AlternateScript,
  visit: (field: Field, plan: Plan, results: Result[]) => void,
  patterns?: string[],
): (record: MarcRecord) => Result[] {
  const plans: (Plan | undefined)[] = new Array(2 * ALTERNATE)
  const isRuledOut = new Uint8Array(2 * ALTERNATE)
  const planAt = (number: number, tag: string): Plan | undefined => {
    const isAlternate = number >= ALTERNATE
    const plan =
      isAlternate || alternateScript !== 'only' ? planFor(isAlternate && !alternateScript ? '880' : tag) : undefined
    if (number % ALTERNATE === OTHER) return plan
    plans[number] = plan
    isRuledOut[number] = plan ? 0 : 1
    return plan
  }
  const selector = patterns?.length === 1 ? patterns[0] : patterns
  // One question is answered sooner without an index, which also leaves the 880s packed.
  const walkWithoutIndex = (record: MarcRecord, tags: string | string[]): Result[] => {
    const results: Result[] = []
    for (const field of record.getAll(tags)) {
      const number = tagNumber(field.tag)
      const plan = plans[number] ?? planAt(number, field.tag)
      if (plan) visit(field, plan, results)
    }
    return results
  }
  return (record) => {
    if (selector && !alternateScript && record !== sharing) return walkWithoutIndex(record, selector)
    const { tags, numbers } = indexOf(record)
    const results: Result[] = []
    for (let at = 0; at < numbers.length; at++) {
      if (isRuledOut[numbers[at]]) continue
      const plan = plans[numbers[at]] ?? planAt(numbers[at], tags[at])
      const field = plan && record.at(at)
      if (field) visit(field, plan, results)
    }
    return results
  }
}

/** Whether a tag fits one in a spec. An x stands for any digit in `6xx`, `6XX` or `xxx`, and for itself in `TAX`. */
export function covers(pattern: string, tag: string): boolean {
  const isWild = /^([\dx]+|\d[\dX]+)$/.test(pattern) && /^\d{3}$/.test(tag)
  return pattern === tag || (isWild && [...pattern].every((one, at) => one > '9' || one === tag[at]))
}
