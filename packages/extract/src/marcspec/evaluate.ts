import { ControlField, type Field, type MarcRecord, type Subfield } from '@marc/core'
import { type AlternateScript, covers, fieldWalker } from '../field-index.ts'
import type { Extractor } from '../values.ts'
import type { Comparison, FieldSpec, Range, Selection, SubfieldSpec, Term } from './parse.ts'

/** What a condition is judged on. */
export interface Focus {
  record: MarcRecord
  /** All the fields with the spec's tag, and the one being looked at. */
  fields: Field[]
  field: Field
  /** The subfield being looked at, if the condition follows one. */
  subfield?: { code: string; value: string }
  /** What the spec before the brace selects here. */
  values: string[]
}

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

const wholeValue = (field: Field, separator: string): string =>
  'subfields' in field ? field.getAll().join(separator) : field.value

/** What a spec takes of a field, before its conditions and its subfields are looked at. */
export function fieldValues(field: Field, spec: FieldSpec, separator?: string | null): string[] {
  if (spec.indicator) return 'subfields' in field ? [spec.indicator === 1 ? field.ind1 : field.ind2] : []
  if (separator === null && 'subfields' in field && !spec.characters) return field.getAll()
  return characters(wholeValue(field, separator ?? ' '), spec.characters)
}

/** Whether a subfield has the spec's code and, among those with that code, its index. */
export function isNamed(subfield: Subfield, subfields: Subfield[], { first, last, index }: SubfieldSpec): boolean {
  const { code } = subfield
  if (code < first || code > last || code.length > 1) return false
  if (!index) return true
  const repeats = subfields.filter((other) => other.code === code)
  return within(repeats, index).includes(subfield)
}

/** A test for the tags that fit one in a spec, where a full stop is a wildcard too. */
export function tagTest(pattern: string): (tag: string) => boolean {
  const tags = new RegExp(`^${pattern}$`)
  return (tag) => tags.test(tag) || covers(pattern, tag)
}

export class Evaluator {
  readonly #finders = new Map<string, (record: MarcRecord) => Field[]>()

  constructor(readonly alternateScript: AlternateScript) {}

  fields(record: MarcRecord, pattern: string): Field[] {
    if (pattern === 'LDR') return [new ControlField('LDR', record.leader)]
    let finder = this.#finders.get(pattern)
    if (!finder) {
      const fits = tagTest(pattern)
      finder = fieldWalker(
        (tag) => fits(tag) || undefined,
        this.alternateScript,
        (field, _, found: Field[]) => found.push(field),
        [pattern],
      )
      this.#finders.set(pattern, finder)
    }
    return finder(record)
  }

  ofRecord(record: MarcRecord, spec: FieldSpec, separator?: string | null): string[] {
    const fields = this.fields(record, spec.tag ?? '')
    return within(fields, spec.index).flatMap((field) =>
      this.ofField({ record, fields, field, values: [] }, spec, separator),
    )
  }

  ofField(focus: Focus, spec: FieldSpec, separator?: string | null): string[] {
    const values = fieldValues(focus.field, spec, separator)
    if (!this.holds(spec, { ...focus, subfield: undefined, values })) return []
    if (!spec.subfields.length) return values
    const selected = this.ofSubfields(focus, spec.subfields)
    return typeof separator === 'string' && selected.length ? [selected.join(separator)] : selected
  }

  /** In the record's order, as traject gives them too. */
  ofSubfields(focus: Focus, specs: SubfieldSpec[]): string[] {
    const subfields = 'subfields' in focus.field ? focus.field.subfields : []
    return subfields.flatMap((subfield) =>
      specs.flatMap((spec) => {
        if (!isNamed(subfield, subfields, spec)) return []
        const values = characters(subfield.value, spec.characters)
        return this.holds(spec, { ...focus, subfield, values }) ? values : []
      }),
    )
  }

  holds({ conditions }: Selection, focus: Focus): boolean {
    return conditions.every((alternatives) => alternatives.some((comparison) => this.compare(comparison, focus)))
  }

  compare({ left, operator, right }: Comparison, focus: Focus): boolean {
    const rights = this.term(right, focus)
    if (operator === '?' || operator === '!') return rights.length > 0 === (operator === '?')
    const lefts = left === undefined ? focus.values : this.term(left, focus)
    // What people type is composed, and text from MARC-8 is not.
    const holds = (a: string, b: string): boolean => (operator.endsWith('=') ? a === b : a.includes(b))
    const found = lefts.some((a) => rights.some((b) => holds(a, b) || holds(a.normalize(), b.normalize())))
    return lefts.length > 0 && found !== operator.startsWith('!')
  }

  /** An abbreviation borrows the field, and where it fits the subfield, that is being looked at. */
  term(term: Term, focus: Focus): string[] {
    if (typeof term === 'string') return [term]
    if (term.tag) return this.ofRecord(focus.record, term)
    const { subfield, field, fields } = focus
    if (subfield && !term.indicator && !term.subfields.length) {
      const values = term.index ? within(field.getAll(subfield.code), term.index) : [subfield.value]
      return values.flatMap((value) => characters(value, term.characters))
    }
    return (term.index ? within(fields, term.index) : [field]).flatMap((one) =>
      this.ofField({ ...focus, field: one }, term),
    )
  }
}

export function marcspecExtractor(
  spec: FieldSpec,
  separator: string | null | undefined,
  alternateScript: AlternateScript,
): Extractor {
  const evaluator = new Evaluator(alternateScript)
  return (record) => evaluator.ofRecord(record, spec, separator)
}

/** The fields in which the spec selects something. */
export function marcspecFields(spec: FieldSpec, alternateScript: AlternateScript): (record: MarcRecord) => Field[] {
  const evaluator = new Evaluator(alternateScript)
  return (record) => {
    const fields = evaluator.fields(record, spec.tag ?? '')
    return within(fields, spec.index).filter(
      (field) => evaluator.ofField({ record, fields, field, values: [] }, spec).length,
    )
  }
}
