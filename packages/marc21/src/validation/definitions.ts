// An Avram schema, compiled for quick look-ups.
import { MarcError } from '@marc/core'
import type { AvramCodes, AvramField, AvramPosition, AvramSchema, AvramSubfield, AvramValue } from './avram.ts'
import { shown } from './findings.ts'

/** The values that something may have. */
export interface Allowed {
  verdict(value: string): 'valid' | 'obsolete' | 'invalid'
  description: string
}

export interface Position {
  /** Such as `18-21 (Illustrations)`. */
  name: string
  start: number
  end: number
  /** Whether each character is a code of its own. */
  isFlags: boolean
  allowed: Allowed
}

export interface SubfieldDefinition extends AvramSubfield {
  allowed?: Allowed
}

export interface FieldDefinition extends SubfieldDefinition {
  indicators: (Allowed | undefined)[]
  subfields?: Map<string, SubfieldDefinition>
  requiredCodes: string[]
  /** By type of material; the empty name has those for any type. */
  positions: Map<string, Position[]>
}

/** `1-9` and `001-999` stand for each number in the range. */
function expand(key: string): string[] {
  const [, from, to] = /^(\d{1,3})-(\d{1,3})$/.exec(key) ?? []
  return from
    ? Array.from({ length: +to - +from + 1 }, (_, at) => String(+from + at).padStart(from.length, '0'))
    : [key]
}

function allowedBy(
  given: AvramCodes | string | undefined,
  pattern: string | undefined,
  schema: AvramSchema,
): Allowed | undefined {
  const codes = typeof given === 'string' ? schema.codelists?.[given]?.codes : given
  if (Array.isArray(codes)) throw new Error('codes must be an object with the codes as its keys, not a list')
  const regex = pattern === undefined ? undefined : new RegExp(pattern, 'u')
  if (!codes)
    return (
      regex && {
        verdict: (value) => (regex.test(value) ? 'valid' : 'invalid'),
        description: `text that matches ${pattern}`,
      }
    )
  const verdicts = new Map<string, 'valid' | 'obsolete'>()
  const current: string[] = []
  for (const [key, code] of Object.entries(codes)) {
    const isObsolete = typeof code === 'object' && code?.deprecated
    // Schemas often write a blank as #.
    for (const value of expand(key))
      verdicts.set(/^#+$/.test(value) ? value.replaceAll('#', ' ') : value, isObsolete ? 'obsolete' : 'valid')
    if (!isObsolete) current.push(shown(key))
  }
  return {
    verdict: (value) => (regex?.test(value) === false ? 'invalid' : (verdicts.get(value) ?? 'invalid')),
    description: current.sort().join(' '),
  }
}

function compileField(field: AvramField, schema: AvramSchema): FieldDefinition {
  const allowed = ({ codes, pattern }: AvramValue): Allowed | undefined => allowedBy(codes, pattern, schema)
  const positionsOf = (positions: Record<string, AvramPosition> = {}): Position[] =>
    Object.entries(positions).flatMap(([range, position]) => {
      const [start, last = start] = range.split('-').map(Number)
      const values = allowedBy(position.flags ?? position.codes, position.pattern, schema)
      const name = position.label ? `${range} (${position.label})` : range
      return values ? { name, start, end: last + 1, isFlags: !!position.flags, allowed: values } : []
    })
  const subfields = Object.entries(field.subfields ?? {})
  const general = [...positionsOf(field.positions), ...positionsOf(field.types?.['All Materials']?.positions)]
  const byType = Object.entries(field.types ?? {}).map(([type, { positions }]): [string, Position[]] => [
    type,
    [...general, ...positionsOf(positions)],
  ])
  return {
    ...field,
    allowed: allowed(field),
    indicators: [field.indicator1, field.indicator2].map((one) =>
      one === undefined ? one : allowed(one ?? { codes: { ' ': {} } }),
    ),
    subfields:
      field.subfields &&
      new Map(subfields.map(([code, subfield]) => [code, { ...subfield, allowed: allowed(subfield) }])),
    requiredCodes: subfields.filter(([, { required }]) => required).map(([code]) => code),
    positions: new Map([['', general], ...byType]),
  }
}

/** The definitions of `base` with those of `extension` laid over them, subfield by subfield. */
export function compileSchemas(base: AvramSchema, extension: AvramSchema): Map<string, FieldDefinition> {
  if (typeof extension?.fields !== 'object' || !extension.fields || Array.isArray(extension.fields)) {
    throw new MarcError('bad-schema', 'An Avram schema needs "fields", an object with a definition for each tag')
  }
  const compile = (tag: string): [string, FieldDefinition] => {
    const [ours, theirs] = [base.fields[tag], extension.fields[tag]]
    const merged = <T>(a?: Record<string, T>, b?: Record<string, T>): Record<string, T> | undefined =>
      (a || b) && { ...a, ...b }
    const field = {
      ...ours,
      ...theirs,
      subfields: merged(ours?.subfields, theirs?.subfields),
      positions: merged(ours?.positions, theirs?.positions),
    }
    try {
      return [tag, compileField(field, extension)]
    } catch (error) {
      throw new MarcError(
        'bad-schema',
        `The schema's definition cannot be used: ${error instanceof Error ? error.message : error}`,
        { tag },
      )
    }
  }
  return new Map(Object.keys({ ...base.fields, ...extension.fields }).map(compile))
}
