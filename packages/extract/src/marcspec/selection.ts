// What a MARCspec takes, before its conditions are looked at.
import { ControlField, type Field, type Subfield } from '@marc/core'
import { type AlternateScript, covers, fieldWalker } from '../field-index.ts'
import type { Extractor } from '../values.ts'
import type { FieldSpec, Range, SubfieldSpec } from './parse.ts'

export function within<T>(items: T[], range?: Range): T[] {
  if (!range) return items
  const [first, last] = range
  // A range that starts with # counts from the end.
  if (first === '#') return items.slice(last === '#' ? -1 : -1 - last)
  return items.slice(first, last === '#' ? undefined : last + 1)
}

export function characters(value: string, range?: Range): string[] {
  if (!range) return [value]
  const selected = within([...value], range)
  return selected.length ? [selected.join('')] : []
}

export const subfieldsOf = (field: Field): Subfield[] => ('subfields' in field ? field.subfields : [])

const wholeValue = (field: Field, separator: string): string =>
  'subfields' in field ? field.getAll().join(separator) : field.value

/** What a spec takes of a field, before its subfields are looked at. */
export function fieldValues(field: Field, spec: FieldSpec, separator?: string | null): string[] {
  if (spec.indicator) return 'subfields' in field ? [spec.indicator === 1 ? field.ind1 : field.ind2] : []
  if (separator === null && 'subfields' in field && !spec.characters) return field.getAll()
  return characters(wholeValue(field, separator ?? ' '), spec.characters)
}

export const hasCode = ({ code }: Subfield, { first, last }: SubfieldSpec): boolean =>
  first === last ? code === first : code >= first && code <= last && code.length === 1

/** The subfields that have the spec's code and, among those with the same code, its index. */
export function namedSubfields(subfields: Subfield[], spec: SubfieldSpec): Subfield[] {
  const named = subfields.filter((subfield) => hasCode(subfield, spec))
  if (!spec.index) return named
  const codes = [...new Set(named.map(({ code }) => code))]
  const repeats = codes.map((code) => named.filter((subfield) => subfield.code === code))
  return repeats.flatMap((withOneCode) => within(withOneCode, spec.index))
}

/** Visits each subfield with each spec that names it, in the record's order, as traject gives them too. */
export function eachNamed(
  subfields: Subfield[],
  specs: SubfieldSpec[],
  visit: (subfield: Subfield, spec: SubfieldSpec) => void,
): void {
  const indexed = specs.some(({ index }) => index)
    ? specs.map((spec) => new Set(namedSubfields(subfields, spec)))
    : undefined
  for (const subfield of subfields) {
    for (let at = 0; at < specs.length; at++) {
      if (indexed ? indexed[at].has(subfield) : hasCode(subfield, specs[at])) visit(subfield, specs[at])
    }
  }
}

/** A test for the tags that fit one in a spec, where a full stop is a wildcard too. */
export function tagTest(pattern: string): (tag: string) => boolean {
  const tags = new RegExp(`^${pattern}$`)
  return (tag) => tags.test(tag) || covers(pattern, tag)
}

/** Finds the fields that fit a tag in a spec. The leader is one too. */
export function fieldFinder(pattern: string, alternateScript: AlternateScript): Extractor<Field> {
  if (pattern === 'LDR') return (record) => [new ControlField('LDR', record.leader)]
  const fits = tagTest(pattern)
  return fieldWalker(
    (tag) => fits(tag) || undefined,
    alternateScript,
    (field, _, found: Field[]) => found.push(field),
    [pattern],
  )
}
