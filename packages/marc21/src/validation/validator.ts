import { MarcError, type MarcRecord } from '@marc/core'
import { pack } from '@marc/core/codec'
import { recordKind } from '../kind.ts'
import type { AvramSchema } from './avram.ts'
import { BIBLIOGRAPHIC } from './bibliographic.generated.ts'
import { checkBibliographic } from './content.ts'
import { compileSchemas } from './definitions.ts'
import { schemaCheck } from './fields.ts'
import { type Finding, type Report, validationRules } from './findings.ts'

/** What to check. */
export interface ValidatorOptions {
  /** The names of rules to turn off. */
  disable?: readonly string[]
  /** An Avram schema whose definitions are laid over those of MARC 21. */
  schema?: AvramSchema
  /** Use `schema` alone, and on records of every kind. */
  replaceSchema?: boolean
}

function checkStructure(record: MarcRecord, report: Report): void {
  // Fields that can be packed have no structural errors, and that is far quicker to find out.
  if (/^[ -~]{24}$/.test(record.leader) && pack(record)) return
  for (const { code, tag = 'LDR', message } of record.structuralErrors()) {
    report(
      code === 'bad-leader' && record.leader.length !== 24 ? 'invalid-length' : 'structure',
      tag,
      message,
      'what ISO 2709 can hold',
    )
  }
}

/**
 * Makes a function that checks a record against MARC 21. Records that are not bibliographic get the structural checks
 * only, and the first of each kind gets a finding that says so.
 */
export function validator({
  disable = [],
  schema = { fields: {} },
  replaceSchema,
}: ValidatorOptions = {}): (record: MarcRecord) => Finding[] {
  const unknown = disable.find((rule) => !Object.hasOwn(validationRules, rule))
  if (unknown !== undefined)
    throw new MarcError('bad-option', `Unknown rule "${unknown}". Known: ${Object.keys(validationRules).join(', ')}`)
  const checkFields = schemaCheck(compileSchemas(replaceSchema ? { fields: {} } : JSON.parse(BIBLIOGRAPHIC), schema))
  const announced = new Set<string>()
  return (record) => {
    const findings: Finding[] = []
    const report: Report = (rule, tag, message, allowed) => {
      if (!disable.includes(rule))
        findings.push({
          rule,
          severity: validationRules[rule],
          record: record.source?.number,
          id: record.id,
          tag,
          message,
          allowed,
        })
    }
    checkStructure(record, report)
    const kind = recordKind(record)
    if (kind === 'bibliographic' || replaceSchema) checkFields(record, report)
    if (kind === 'bibliographic') checkBibliographic(record, report, schema.codelists ?? {})
    else if (!replaceSchema && !announced.has(kind)) {
      announced.add(kind)
      const name = kind === 'unimarc' ? 'UNIMARC' : kind
      report(
        'not-checked',
        'LDR',
        `This and any other ${name} records get structural checks only`,
        `an Avram schema for ${name} records, in place of the built-in one`,
      )
    }
    return findings
  }
}
