import type { DataField, Subfield } from '@marc/core'
import type { AlternateScript } from '../field-index.ts'
import type { SpecPart, SpecPlace } from '../places.ts'
import type { Extractor } from '../values.ts'
import { characters, type Focus, fieldValues, isNamed, within } from './evaluate.ts'
import { checkUnambiguous, NarrowingEvaluator } from './narrowing.ts'
import type { FieldSpec, Range, Selection, SubfieldSpec } from './parse.ts'

const isNarrowed = ({ index, conditions }: Selection): boolean => !!index || conditions.length > 0

/** The codes of `$a-c`: `abc`. */
function codesOf({ first, last }: SubfieldSpec): string {
  let codes = ''
  for (let code = first.charCodeAt(0); code <= last.charCodeAt(0); code++) codes += String.fromCharCode(code)
  return codes
}

export function describeMarcspec(spec: FieldSpec): SpecPart[] {
  const { tag = '', indicator, subfields } = spec
  if (!subfields.length)
    return [{ tag, codes: '', indicator, positions: spec.characters, isConditional: isNarrowed(spec) }]
  return subfields.map((subfield) => ({
    tag,
    codes: codesOf(subfield),
    positions: subfield.characters,
    isConditional: isNarrowed(spec) || isNarrowed(subfield),
  }))
}

/** A range as numbers. One that starts with # counts from the end: `#-1` is the last two. */
function positionsIn(text: string, range?: Range): [number, number] | undefined {
  if (!range) return undefined
  const [first, last] = range
  if (first !== '#' && last !== '#') return [first, last]
  const end = Math.max([...text].length - 1, 0)
  if (first !== '#') return [first, Math.max(first, end)]
  return [last === '#' ? end : Math.max(end - last, 0), end]
}

/** An empty subfield for each spec of one code that the field lacks. */
function lackingIn(field: DataField, specs: SubfieldSpec[]): Subfield[] {
  return specs
    .filter(({ first, last }) => first === last && field.get(first) === undefined)
    .map(({ first }) => ({ code: first, value: '' }))
}

export function marcspecPlaces(
  spec: FieldSpec,
  alternateScript: AlternateScript,
  missing: boolean,
): Extractor<SpecPlace> {
  checkUnambiguous(spec)
  const evaluator = new NarrowingEvaluator(alternateScript)

  function isSelected(focus: Focus, subfield: Subfield, named: SubfieldSpec): boolean {
    const values = characters(subfield.value, named.characters)
    if (!values.length && !missing) return false
    return !named.conditions.length || evaluator.holds(named, { ...focus, subfield, values })
  }

  function addSubfields(focus: Focus, field: DataField, places: SpecPlace[]): void {
    const subfields = missing ? [...field.subfields, ...lackingIn(field, spec.subfields)] : field.subfields
    for (const subfield of subfields) {
      for (const named of spec.subfields) {
        if (isNamed(subfield, subfields, named) && isSelected(focus, subfield, named))
          places.push({ field, subfield, positions: positionsIn(subfield.value, named.characters) })
      }
    }
  }

  function addField(focus: Focus, places: SpecPlace[]): void {
    const { field } = focus
    const isData = 'subfields' in field
    if (spec.conditions.length && !evaluator.holds(spec, { ...focus, values: fieldValues(field, spec) })) return
    if (spec.subfields.length) {
      if (isData) addSubfields(focus, field, places)
    } else if (spec.indicator) {
      if (isData) places.push({ field, indicator: spec.indicator })
    } else if (missing || fieldValues(field, spec).length) {
      const positions = positionsIn(field.value, spec.characters)
      places.push(spec.tag === 'LDR' ? { positions } : { field, positions })
    }
  }

  return (record) => {
    const places: SpecPlace[] = []
    const fields = evaluator.fields(record, spec.tag ?? '')
    for (const field of within(fields, spec.index)) addField({ record, fields, field, values: [] }, places)
    return places
  }
}
