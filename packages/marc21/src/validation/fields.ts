// The checks that follow from a schema.
import type { DataField, Field, MarcRecord } from '@marc/core'
import { materialType } from '../kind.ts'
import type { FieldDefinition } from './definitions.ts'
import { type Report, shown } from './findings.ts'

/** MARC 21 leaves every undefined tag with a 9 in it to libraries. Tags with letters are a system's own. */
const isLocalTag = (tag: string): boolean => /[9\D]/.test(tag)

/** What OCLC has put in leader/17. */
const OCLC_LEVELS = 'EIJKLM'

function checkPositions(
  tag: string,
  value: string,
  definition: FieldDefinition,
  record: MarcRecord,
  report: Report,
): void {
  const positions =
    (definition.positions.size > 1 && definition.positions.get(materialType(record) ?? '')) ||
    definition.positions.get('')
  for (const { name, start, end, isFlags, allowed } of positions ?? []) {
    if (end > value.length) continue
    const text = value.slice(start, end)
    const verdicts = isFlags
      ? [...text].map((flag) => (flag === '|' ? 'valid' : allowed.verdict(flag)))
      : [allowed.verdict(text)]
    const where = `${tag === 'LDR' ? 'Leader' : tag}/${name} is "${shown(text)}"`
    if (verdicts.includes('obsolete')) report('obsolete-code', tag, `${where}, which is obsolete`, allowed.description)
    if (!verdicts.includes('invalid')) continue
    if (tag === 'LDR' && start === 17 && OCLC_LEVELS.includes(text))
      report('local-encoding-level', tag, `${where}, a code of OCLC's`, allowed.description)
    else report('invalid-position', tag, where, allowed.description)
  }
}

function checkIndicators({ tag, ind1, ind2 }: DataField, { indicators }: FieldDefinition, report: Report): void {
  for (let at = 0; at < 2; at++) {
    const value = at ? ind2 : ind1
    const allowed = indicators[at]
    const verdict = allowed?.verdict(value)
    // Like tags and codes with a 9, the indicator value 9 is left to local use.
    if (!allowed || verdict === 'valid' || value === '9') continue
    const message = `Indicator ${at + 1} is "${shown(value)}"`
    if (verdict === 'obsolete') report('obsolete-indicator', tag, `${message}, which is obsolete`, allowed.description)
    else report('invalid-indicator', tag, message, allowed.description)
  }
}

function currentCodes({ subfields }: FieldDefinition): string {
  const codes = [...(subfields ?? [])].filter(([, { deprecated }]) => !deprecated).map(([code]) => `$${code}`)
  return codes.sort((a, b) => Number(a < '$a') - Number(b < '$a') || a.localeCompare(b)).join(' ')
}

function checkSubfields(field: DataField, definition: FieldDefinition, report: Report): void {
  const { tag } = field
  let seen = ''
  for (const { code, value } of field.subfields) {
    const subfield = definition.subfields?.get(code)
    if (!value) report('empty-subfield', tag, `Subfield $${code} is empty`, 'some text')
    if (!subfield) {
      const isFree = !definition.subfields || code === '9' || (code === '6' && tag === '880')
      if (!isFree) report('unknown-subfield', tag, `Subfield $${code} is not defined`, currentCodes(definition))
      continue
    }
    if (subfield.deprecated) report('obsolete-subfield', tag, `Subfield $${code} is obsolete`, currentCodes(definition))
    if (subfield.allowed?.verdict(value) === 'invalid')
      report('invalid-value', tag, `Subfield $${code} is "${value}"`, subfield.allowed.description)
    if (subfield.repeatable) continue
    if (seen.includes(code)) report('repeated-subfield', tag, `Subfield $${code} is repeated`, `one $${code}`)
    else seen += code
  }
  for (const code of definition.requiredCodes) {
    if (field.get(code) === undefined)
      report('missing-subfield', tag, `Subfield $${code} is missing`, `at least one $${code}`)
  }
}

function checkContent(field: Field, definition: FieldDefinition, record: MarcRecord, report: Report): void {
  const { tag } = field
  if ('subfields' in field && !tag.startsWith('00')) {
    checkIndicators(field, definition, report)
    checkSubfields(field, definition, report)
    if (!field.subfields.length) report('empty-field', tag, 'The field has no subfields', 'at least one subfield')
  } else if (definition.subfields) report('empty-field', tag, 'The field has no subfields', 'indicators and subfields')
  else if ('subfields' in field) report('structure', tag, 'A control field has subfields', 'one value')
  else {
    if (definition.allowed?.verdict(field.value) === 'invalid')
      report('invalid-value', tag, `The value is "${field.value}"`, definition.allowed.description)
    // In an 008 of the wrong length the positions have shifted, and each would be one more false finding.
    if (tag !== '008' || field.value.length === 40) checkPositions(tag, field.value, definition, record, report)
  }
}

/** Returns a check of a record's leader and fields against these definitions. */
export function schemaCheck(definitions: Map<string, FieldDefinition>): (record: MarcRecord, report: Report) => void {
  const required = [...definitions].filter(([tag, field]) => field.required && tag !== 'LDR').map(([tag]) => tag)
  const leader = definitions.get('LDR')
  return (record, report) => {
    const seen = new Set<string>()
    if (leader) checkPositions('LDR', record.leader, leader, record, report)
    for (const field of record.fields) {
      const { tag } = field
      // An 880 follows the definition of the field that it stands for.
      const linked = tag === '880' ? field.get('6')?.slice(0, 3) : undefined
      const definition = definitions.get(linked ?? tag)
      if (!definition) {
        if (!linked && !isLocalTag(tag))
          report('unknown-field', tag, 'The field is not defined', 'a defined tag, or a local one with a 9 in it')
        continue
      }
      if (definition.deprecated && !linked) report('obsolete-field', tag, 'The field is obsolete', 'a current field')
      if (!definition.repeatable && !linked && seen.has(tag))
        report('repeated-field', tag, 'The field is repeated', `one ${tag}`)
      if (!definition.repeatable || definition.required) seen.add(tag)
      if (tag !== '880' || (linked && definition.subfields)) checkContent(field, definition, record, report)
    }
    for (const tag of required)
      if (!seen.has(tag)) report('missing-field', tag, 'The field is missing', `at least one ${tag}`)
  }
}
