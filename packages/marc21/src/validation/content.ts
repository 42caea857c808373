// The checks of MARC 21 bibliographic records that no schema expresses.
import type { Field, MarcRecord } from '@marc/core'
import type { CodeList } from '../code-list.ts'
import { areas } from '../lists/areas.generated.ts'
import { countries } from '../lists/countries.generated.ts'
import { languages } from '../lists/languages.generated.ts'
import { areaCode } from '../macros/parts.ts'
import type { AvramSchema } from './avram.ts'
import { type Report, shown } from './findings.ts'

const LISTS = { language: languages, country: countries, area: areas } satisfies Record<string, CodeList>

const LIST_NAMES = { language: 'languages', country: 'countries', area: 'areas' }

type CodeLists = NonNullable<AvramSchema['codelists']>

function checkCode(
  kind: keyof typeof LISTS,
  code: string,
  tag: string,
  where: string,
  report: Report,
  added: CodeLists,
): void {
  const list = LISTS[kind]
  if (list.has(code) && !list.isObsolete(code)) return
  if (Object.hasOwn(added[LIST_NAMES[kind]]?.codes ?? {}, code)) return
  const allowed = `a current code from the MARC ${kind} list`
  if (list.has(code)) report('obsolete-code', tag, `${where} has the obsolete ${kind} code "${code}"`, allowed)
  else report(`invalid-${kind}`, tag, `${where} has the unknown ${kind} code "${shown(code)}"`, allowed)
}

function check008({ value }: Field, report: Report, added: CodeLists): void {
  if (value.length !== 40) {
    report('invalid-length', '008', `The field has ${value.length} characters`, '40 characters')
    return
  }
  const [country, language] = [value.slice(15, 18), value.slice(35, 38)]
  if (country !== '|||') checkCode('country', country.trimEnd() || country, '008', '008/15-17', report, added)
  if (language !== '|||' && language !== '   ') checkCode('language', language, '008', '008/35-37', report, added)
  if (!/^\d{6}/.test(value))
    report('invalid-position', '008', `008/00-05 (Date entered on file) is "${shown(value.slice(0, 6))}"`, 'yymmdd')
  for (const [name, date] of [
    ['07-10 (Date 1)', value.slice(7, 11)],
    ['11-14 (Date 2)', value.slice(11, 15)],
  ]) {
    // A detailed date may give a month and no day.
    if (!/^([\du]{4}|[\du]{2} {2}| {4}|\|{4})$/.test(date))
      report('invalid-position', '008', `008/${name} is "${shown(date)}"`, 'digits and u, #### or ||||')
  }
}

function check041(field: Field, report: Report, added: CodeLists): void {
  // Indicator 2 is 7 where the codes come from another list.
  if ('ind2' in field && field.ind2 === '7') return
  for (const value of field.getAll('abdefghijkmnpqrt')) {
    const runTogether = /^([a-z]{3}){2,}$/.test(value)
    if (runTogether)
      report('obsolete-code', '041', `The codes "${value}" are run together, which is obsolete`, 'one code a subfield')
    for (const code of (runTogether && value.match(/.../g)) || [value])
      checkCode('language', code, '041', 'The field', report, added)
  }
}

function check043(field: Field, report: Report, added: CodeLists): void {
  for (const value of field.getAll('a')) {
    if (value.length === 7) checkCode('area', areaCode(value), '043', 'Subfield $a', report, added)
    else
      report(
        'invalid-area',
        '043',
        `The area code "${value}" has ${value.length} characters`,
        '7 characters, padded with hyphens',
      )
  }
}

/** Whether the weighted sum of the digits, with X for ten, is a multiple of the modulus. */
function sumsRight(digits: string, modulus: number, weight: (at: number) => number): boolean {
  return (
    [...digits].reduce((sum, digit, at) => sum + (digit > '9' ? 10 : Number(digit)) * weight(at), 0) % modulus === 0
  )
}

function check020(field: Field, report: Report): void {
  for (const value of field.getAll('a')) {
    // A qualifier such as "(pbk.)" may follow.
    const digits = /^[\dXx-]*/.exec(value.trim())?.[0].replaceAll('-', '') ?? ''
    const isWellFormed = /^(\d{9}[\dXx]|97[89]\d{10})$/.test(digits)
    const isRight =
      digits.length === 10 ? sumsRight(digits, 11, (at) => 10 - at) : sumsRight(digits, 10, (at) => (at % 2 ? 3 : 1))
    if (isWellFormed && isRight) continue
    report(
      'invalid-isbn',
      '020',
      `The ISBN "${value}" ${isWellFormed ? 'has a wrong check digit' : 'is malformed'}`,
      'a valid ISBN of 10 or 13 digits; an invalid one goes in $z',
    )
  }
}

function check022(field: Field, report: Report): void {
  for (const value of field.getAll('al')) {
    const digits = /^\d{4}-\d{3}[\dXx](?!\w)/.exec(value.trim())?.[0].replace('-', '')
    if (digits && sumsRight(digits, 11, (at) => 8 - at)) continue
    report(
      'invalid-issn',
      '022',
      `The ISSN "${value}" ${digits ? 'has a wrong check digit' : 'is malformed'}`,
      'a valid ISSN, as 1234-5679; an incorrect one goes in $y',
    )
  }
}

function check245(field: Field, report: Report): void {
  if (!field.getAll('ak').length)
    report('missing-subfield', '245', 'Subfield $a is missing', 'a title in $a, or a form in $k')
}

const CHECKS = new Map<string, (field: Field, report: Report, added: CodeLists) => void>([
  [
    '006',
    ({ value }, report) =>
      value.length !== 18 &&
      report('invalid-length', '006', `The field has ${value.length} characters`, '18 characters'),
  ],
  ['008', check008],
  ['020', check020],
  ['022', check022],
  ['041', check041],
  ['043', check043],
  [
    '044',
    (field, report, added) =>
      field.getAll('a').map((code) => checkCode('country', code.trimEnd(), '044', 'Subfield $a', report, added)),
  ],
  ['245', check245],
])

/** A field and its 880 name each other in $6 and share an occurrence number. The number 00 marks an 880 with no partner. */
function checkLinks(record: MarcRecord, report: Report): void {
  const links = record.fields.flatMap((field) => {
    const link = field.get('6')
    const [, other, number] = /^(\w{3})-(\d+)/.exec(link ?? '') ?? []
    return field.tag === '880' || other === '880' ? { tag: field.tag, link, other, number: Number(number) } : []
  })
  const present = new Set(links.map(({ tag, other, number }) => `${tag} ${other} ${number}`))
  for (const { tag, link, other, number } of links) {
    if (!other)
      report(
        'broken-link',
        tag,
        link === undefined ? 'Subfield $6 is missing' : `Subfield $6 is "${link}"`,
        'a link such as 245-01',
      )
    else if ((number || tag !== '880') && !present.has(`${other} ${tag} ${number}`)) {
      report(
        'broken-link',
        tag,
        `The link "${link}" leads nowhere`,
        `a ${other} with $6 ${tag}-${String(number).padStart(2, '0')}`,
      )
    }
  }
}

export function checkBibliographic(record: MarcRecord, report: Report, added: CodeLists): void {
  let mainEntry: string | undefined
  let hasLinks = false
  for (const field of record.fields) {
    const { tag } = field
    CHECKS.get(tag)?.(field, report, added)
    hasLinks ||= tag === '880' || ('subfields' in field && field.subfields.some(({ code }) => code === '6'))
    if (tag !== '100' && tag !== '110' && tag !== '111' && tag !== '130') continue
    if (mainEntry && mainEntry !== tag)
      report('multiple-main-entries', tag, `The record already has a ${mainEntry}`, 'one of 100, 110, 111 and 130')
    mainEntry ??= tag
  }
  if (hasLinks) checkLinks(record, report)
}
