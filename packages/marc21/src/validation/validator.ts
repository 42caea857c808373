/**
 * Validation without any definitions, for a program that loads only those that it needs.
 * @module validator
 */

import { MarcError, type MarcRecord } from '@marc/core'
import { pack, type RecordFormat, recordFormat } from '@marc/core/codec'
import type { AvramSchema } from './avram.ts'
import { FieldTable } from './compile.ts'
import { contentCheck } from './content/index.ts'
import { checkFields } from './fields.ts'
import { type Finding, type Report, validationRules } from './findings.ts'
import { overlaid, tagsLeftAside, withLocalFields } from './overlay.ts'
import { reviewSchema } from './schema-review.ts'

/** The definitions of one kind of record, such as MARC 21's authority records. */
export type Definitions = RecordFormat & {
  /** Gives them as an Avram schema. A validator calls it once, when it first meets a record of this kind. */
  schema(): AvramSchema
}

/** What to check. */
export interface ValidatorOptions {
  /** The names of rules to turn off. */
  disable?: readonly string[]
  /** An Avram schema that is laid over the definitions. */
  schema?: AvramSchema
  /** Use `schema` alone, and on records of every kind. */
  replaceSchema?: boolean
}

type Check = (record: MarcRecord, report: Report) => void

/** So many of a schema's keys or tags are named in one finding. */
const MOST_NAMED = 10

const named = (names: string[]): string =>
  names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '')

function nameOf({ family, kind }: RecordFormat): string {
  if (family === 'unimarc') return `UNIMARC ${kind}`
  return kind === 'community' ? 'community information' : kind
}

function checkStructure(record: MarcRecord, report: Report): void {
  // Fields that can be packed have no structural errors, and that is far quicker to find out.
  if (/^[ -~]{24}$/.test(record.leader) && pack(record)) return
  for (const { code, tag = 'LDR', message } of record.structuralErrors()) {
    const rule = code === 'bad-leader' && record.leader.length !== 24 ? 'invalid-length' : 'structure'
    report(rule, tag, message, 'what ISO 2709 can hold')
  }
}

function sayingNotChecked(format: RecordFormat): Check {
  const name = nameOf(format)
  const message = `This and any other ${name} records get structural checks only`
  const allowed = `an Avram schema for ${name} records, in place of the built-in one`
  return (_, report) => report('not-checked', 'LDR', message, allowed)
}

function checkBySchemaAlone(format: RecordFormat, schema: AvramSchema): Check {
  const codelists = schema.codelists ?? {}
  const table = new FieldTable(schema.fields, codelists)
  const isUnimarc = format.family === 'unimarc'
  const checkContent = !isUnimarc && format.kind === 'bibliographic' ? contentCheck(format) : undefined
  return (record, report) => {
    checkFields(record, table, { report, isUnimarc })
    checkContent?.(record, report, codelists)
  }
}

function checkByDefinitions(definitions: Definitions, schema: AvramSchema): Check {
  const ours = definitions.schema()
  const isUnimarc = definitions.family === 'unimarc'
  const kind = isUnimarc ? 'unimarc' : definitions.kind
  const applies = (schema._appliesTo ?? ['bibliographic']).includes(kind)
  const lists = { ...ours.codelists, ...schema.codelists }
  const table = new FieldTable((applies ? overlaid : withLocalFields)(ours.fields, schema.fields), lists)
  const leftAside = applies || schema._appliesTo ? [] : tagsLeftAside(ours.fields, schema.fields)
  const notice = `What the schema asks of ${named(leftAside)} is not asked of this or other ${nameOf(definitions)} records`
  const checkContent = contentCheck(definitions)
  const needs008 = !isUnimarc && !table.requiredTags.includes('008')
  return (record, report) => {
    if (leftAside.length) report('not-checked', 'LDR', notice, `"_appliesTo": ["${kind}"] in the schema`)
    checkFields(record, table, { report, isUnimarc })
    checkContent?.(record, report, lists)
    if (needs008 && !record.fields.some(({ tag }) => tag === '008'))
      report('missing-008', '008', 'The field is missing', 'one 008')
  }
}

/**
 * Makes a function that checks each record against the first of these definitions that is for its kind. Its findings
 * depend on that record alone, so every record that it cannot check in full gets a `not-checked` warning.
 */
export function validatorFor(
  definitions: readonly Definitions[],
  { disable = [], schema = { fields: {} }, replaceSchema }: ValidatorOptions = {},
): (record: MarcRecord) => Finding[] {
  const unknown = disable.find((rule) => !Object.hasOwn(validationRules, rule))
  if (unknown !== undefined)
    throw new MarcError('bad-option', `Unknown rule "${unknown}". Known: ${Object.keys(validationRules).join(', ')}`)
  const ignoredKeys = reviewSchema(schema)
  const keysNotice = `These parts of the schema are not known, and have no effect: ${named(ignoredKeys)}`

  const checks: Record<RecordFormat['family'], Record<string, Check>> = { marc21: {}, unimarc: {} }
  const checkFor = (format: RecordFormat): Check => {
    if (replaceSchema) return checkBySchemaAlone(format, schema)
    const found = definitions.find(({ family, kind }) => family === format.family && kind === format.kind)
    return found ? checkByDefinitions(found, schema) : sayingNotChecked(format)
  }

  return (record) => {
    const findings: Finding[] = []
    const report: Report = (rule, tag, message, allowed) => {
      if (disable.includes(rule)) return
      const severity = validationRules[rule]
      const { number, member } = record.source ?? {}
      findings.push({ rule, severity, record: number, member, id: record.id, tag, message, allowed })
    }
    if (ignoredKeys.length) report('not-checked', 'LDR', keysNotice, "Avram's keys, and your own that start with _")
    checkStructure(record, report)
    const format = recordFormat(record)
    checks[format.family][format.kind] ??= checkFor(format)
    checks[format.family][format.kind](record, report)
    return findings
  }
}
