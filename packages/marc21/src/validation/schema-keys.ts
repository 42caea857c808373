// The keys that each part of an Avram schema may have.

/** The parts of a schema that are objects with named keys. */
export type Part = 'schema' | 'field' | 'subfield' | 'indicator' | 'type' | 'position' | 'codelist' | 'code' | 'length'

/** What a key holds: a plain value, one part, or a table of parts by their tags, codes or names. */
export type Content = 'boolean' | 'string' | 'number' | 'pattern' | 'kinds' | { one: Part } | { each: Part }

const VALUE: Record<string, Content> = { codes: { each: 'code' }, pattern: 'pattern', _allowed: 'string' }
const CODED_DATA: Record<string, Content> = { positions: { each: 'position' }, _length: { one: 'length' } }
const SUBFIELD: Record<string, Content> = {
  repeatable: 'boolean',
  required: 'boolean',
  deprecated: 'boolean',
  ...VALUE,
  ...CODED_DATA,
}

/** The keys that validation uses. */
export const KEYS: Record<Part, Record<string, Content>> = {
  schema: { fields: { each: 'field' }, codelists: { each: 'codelist' }, _appliesTo: 'kinds' },
  field: {
    ...SUBFIELD,
    indicator1: { one: 'indicator' },
    indicator2: { one: 'indicator' },
    subfields: { each: 'subfield' },
    types: { each: 'type' },
  },
  subfield: SUBFIELD,
  indicator: VALUE,
  type: CODED_DATA,
  position: { ...VALUE, flags: { each: 'code' } },
  codelist: { codes: { each: 'code' } },
  code: { deprecated: 'boolean' },
  length: { min: 'number', max: 'number', obsolete: 'number' },
}

/** Avram's keys that describe, and ask for no check. */
export const DESCRIPTIVE_KEYS: readonly string[] = [
  ...['$schema', 'title', 'label', 'description', 'url', 'uri', 'profile', 'family', 'language', 'created', 'modified'],
  ...['tag', 'code', 'start', 'end', 'order', 'records', 'total', 'examples', 'categories', 'pica3'],
]
