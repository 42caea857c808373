import type { AvramCodes, AvramField, AvramPosition, AvramSubfield } from '@marc/marc21'
import { type Coded, debianFields, type Position, SCHEMA_CREDIT, type SourceField } from './debian-schema.ts'
import { type Generated, generated } from './emit.ts'
import {
  GUEST_FIELDS,
  NEW_FIELDS,
  NEW_INDICATORS,
  NEW_SERIAL_TYPES,
  NEW_SUBFIELDS,
  OBSOLETE_FIELDS,
} from './updates.ts'

function mapValues<A, B>(table: Record<string, A> | undefined, change: (value: A) => B): Record<string, B> | undefined {
  return table && Object.fromEntries(Object.entries(table).map(([key, value]) => [key, change(value)]))
}

const codesOf = (coded: Coded): AvramCodes | undefined =>
  coded.codes && {
    ...mapValues(coded['historical-codes'], () => ({ deprecated: true })),
    ...mapValues(coded.codes, () => ({})),
  }

const letters = (values: string): AvramCodes => Object.fromEntries([...values].map((value) => [value, {}]))

function positionOf(position: Position): AvramPosition {
  return { label: position.label, [position.repeatableContent ? 'flags' : 'codes']: codesOf(position) }
}

function fieldOf(field: SourceField): AvramField {
  const indicator = (coded?: Coded | null): AvramField['indicator1'] => coded && { codes: codesOf(coded) }
  return {
    label: field.label,
    repeatable: field.repeatable,
    indicator1: indicator(field.indicator1),
    indicator2: indicator(field.indicator2),
    subfields: field.subfields && {
      ...mapValues(field['historical-subfields'], () => ({ deprecated: true, repeatable: true })),
      ...mapValues(field.subfields, ({ repeatable }) => (repeatable ? { repeatable } : {})),
    },
    positions: mapValues(field.positions, positionOf),
    types: mapValues(field.types, ({ positions }) => ({ positions: mapValues(positions, positionOf) })),
  }
}

function subfieldsOf(codes: string): Record<string, AvramSubfield> {
  return Object.fromEntries(
    [...codes.matchAll(/(\w)(\+?)/g)].map(([, code, plus]) => [code, plus ? { repeatable: true } : {}]),
  )
}

export function definitions(): Record<string, AvramField> {
  const fields = mapValues(debianFields(), fieldOf) ?? {}
  for (const [tag, label, ind1, ind2, codes] of NEW_FIELDS) {
    fields[tag] = {
      label,
      repeatable: true,
      indicator1: { codes: letters(ind1) },
      indicator2: { codes: letters(ind2) },
      subfields: subfieldsOf(codes),
    }
  }
  for (const [tags, codes] of NEW_SUBFIELDS)
    for (const tag of tags.split(' ')) Object.assign(fields[tag].subfields ?? {}, subfieldsOf(codes))
  for (const [tags, which, values] of NEW_INDICATORS) {
    for (const tag of tags.split(' ')) Object.assign(fields[tag][`indicator${which}`]?.codes ?? {}, letters(values))
  }
  for (const [tag, label] of Object.entries(GUEST_FIELDS)) fields[tag] = { label, repeatable: true }
  for (const tag of OBSOLETE_FIELDS.split(' '))
    fields[tag] = { label: 'Obsolete Field', repeatable: true, ...fields[tag], deprecated: true }
  // Only the 008's positions are checked, and the others' would double the size.
  for (const tag of ['006', '007']) fields[tag].types = undefined
  Object.assign(fields['008'].types?.['Continuing Resources'].positions?.[21].codes ?? {}, letters(NEW_SERIAL_TYPES))
  fields[245].required = true
  return fields
}

export function definitionsModule(): Generated {
  const rows = Object.entries(definitions()).sort(([a], [b]) => (a < b ? -1 : 1))
  const text = rows.map(([tag, field]) => `"${tag}":${JSON.stringify(field)}`).join(',\n')
  const body = `/** The bibliographic format as an Avram schema, in JSON, which loads faster than the same in code. */\nexport const BIBLIOGRAPHIC: string = \`{"fields":{\n${text}\n}}\``
  return generated(
    'packages/marc21/src/validation/bibliographic.generated.ts',
    `${SCHEMA_CREDIT}\nWith the additions in tools/src/generate/updates.ts.`,
    body,
  )
}
