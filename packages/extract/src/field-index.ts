// Finds fields by tag for specs, opening only those that match. A run of rules shares one index of the record's tags.
import type { Field, MarcRecord } from '@marc/core'

/** Whether 880 fields count as the tag that they are linked to: as well (`true`), never, or to the exclusion of others. */
export type AlternateScript = boolean | 'only'

interface FieldIndex {
  record: MarcRecord
  /** Each field's tag. */
  own: string[]
  /** The same, but for an 880 the tag in its $6. */
  linked: string[]
  /** Each linked tag as a number, or -1. An array looked up by number is several times faster than a map. */
  numbers: number[]
}

function tagNumber(tag: string): number {
  const [a, b, c] = [tag.charCodeAt(0) - 48, tag.charCodeAt(1) - 48, tag.charCodeAt(2) - 48]
  return tag.length === 3 && a >>> 0 < 10 && b >>> 0 < 10 && c >>> 0 < 10 ? a * 100 + b * 10 + c : -1
}

function buildIndex(record: MarcRecord): FieldIndex {
  const own = record.tags
  const linked = own.includes('880')
    ? own.map((tag, at) => (tag === '880' && record.at(at)?.get('6')?.slice(0, 3)) || tag)
    : own
  return { record, own, linked, numbers: linked.map(tagNumber) }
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

/** Returns a walk over the fields for whose tags `planFor` has a plan. It is asked once for each numeric tag. */
export function fieldWalker<Plan, Result>(
  planFor: (tag: string) => Plan | undefined,
  alternateScript: AlternateScript,
  visit: (field: Field, plan: Plan, results: Result[]) => void,
): (record: MarcRecord) => Result[] {
  const plans = new Array<Plan | null | undefined>(1000).fill(undefined)
  return (record) => {
    const { own, linked, numbers } = indexOf(record)
    const results: Result[] = []
    for (let at = 0; at < numbers.length; at++) {
      const isAlternate = own !== linked && own[at] === '880'
      const number = isAlternate && !alternateScript ? 880 : numbers[at]
      if (number >= 0 && plans[number] === undefined) plans[number] = planFor(String(number).padStart(3, '0')) ?? null
      const plan = number < 0 ? planFor(linked[at]) : plans[number]
      const field = plan && (isAlternate || alternateScript !== 'only') && record.at(at)
      if (field) visit(field, plan, results)
    }
    return results
  }
}
