import type { Field } from '@marc/core'
import type { AlternateScript } from '../field-index.ts'
import type { Extractor } from '../values.ts'
import type { FieldSpec } from './parse.ts'
import { type Search, searcher } from './search.ts'
import { characters, eachNamed, fieldValues, subfieldsOf } from './selection.ts'

function valuesOf(field: Field, spec: FieldSpec, search: Search, separator?: string | null): string[] {
  if (spec.conditions.length && !search.holds(spec, { field, values: fieldValues(field, spec, separator) })) return []
  if (!spec.subfields.length) return fieldValues(field, spec, separator)
  const selected: string[] = []
  eachNamed(subfieldsOf(field), spec.subfields, (subfield, named) => {
    const values = characters(subfield.value, named.characters)
    if (values.length && search.holds(named, { field, subfield, values })) selected.push(values[0])
  })
  return typeof separator === 'string' && selected.length ? [selected.join(separator)] : selected
}

export function marcspecExtractor(
  spec: FieldSpec,
  separator: string | null | undefined,
  alternateScript: AlternateScript,
): Extractor {
  const searchIn = searcher(spec, alternateScript)
  return (record) => {
    const search = searchIn(record)
    const values: string[] = []
    for (const field of search.fields) for (const value of valuesOf(field, spec, search, separator)) values.push(value)
    return values
  }
}

/** The fields in which the spec selects something. */
export function marcspecFields(spec: FieldSpec, alternateScript: AlternateScript): Extractor<Field> {
  const searchIn = searcher(spec, alternateScript)
  return (record) => {
    const search = searchIn(record)
    return search.fields.filter((field) => valuesOf(field, spec, search).length)
  }
}
