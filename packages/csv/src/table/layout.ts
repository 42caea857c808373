// Reads a header: which columns there are, and which of them make one field together.
import { MarcError } from '@marc/core'
import { type Column, isControl, parseColumn } from './column.ts'
import { shown, shownHeaders } from './header.ts'
import { filled, looksLikeHeader } from './labels.ts'
import { type ColumnNames, folded } from './names.ts'

/** A column in its table. */
export interface PlacedColumn extends Column {
  /** Its place in a row, from 0. */
  at: number
  /** Whether its header has blanks around it, which shows that those around its cells mean nothing either. */
  isPadded: boolean
}

export interface Layout {
  /** The columns of each field, in the order of their tags. */
  fields: PlacedColumn[][]
  /** The columns that hold web addresses. */
  addresses: PlacedColumn[]
  /** The places of the columns that are read, or are known to be left out. */
  known: Set<number>
}

export type Report = (code: string, message: string) => void

const LETTERS = 26

/** A column's name in a spreadsheet: A for 0, and AA for 26. */
export function columnLetters(at: number): string {
  const last = String.fromCharCode('A'.charCodeAt(0) + (at % LETTERS))
  return at < LETTERS ? last : columnLetters(Math.floor(at / LETTERS) - 1) + last
}

export const subfieldCode = ({ codes }: Column): string => codes[0] ?? 'a'

export const holdsAddresses = (column: Column): boolean => column.tag === '856' && subfieldCode(column) === 'u'

/** Columns of one tag make one field, until the one that began it comes again: `650$a 650$x 650$x | 650$a 650$x`. */
function beginsAgain(column: Column, field: Column[]): boolean {
  if (isControl(column)) return !column.positions && field.some(({ positions }) => !positions)
  if (column.indicator) return field.some(({ indicator }) => indicator === column.indicator)
  const first = field.find(({ indicator }) => !indicator)
  return !!first && subfieldCode(first) === subfieldCode(column)
}

export const indicatorsOf = (field: Column[]): string | undefined =>
  field.find(({ indicators }) => indicators)?.indicators

function fits({ tag, index, indicators }: Column, field: Column[]): boolean {
  if (field[0].tag !== tag || field[0].index !== index) return false
  return !indicators || indicators === (indicatorsOf(field) ?? indicators)
}

function byField(columns: PlacedColumn[]): PlacedColumn[][] {
  const fields: PlacedColumn[][] = []
  for (const column of columns) {
    const field = fields.findLast((columns) => fits(column, columns))
    if (field && !beginsAgain(column, field)) field.push(column)
    else fields.push([column])
  }
  return fields.sort(([a], [b]) => a.tag.localeCompare(b.tag))
}

/** What a spreadsheet makes of the tags of control fields, and of 010 to 099. */
const TAG_WITHOUT_ZEROS = /^([135-8]|[1-9]\d)$/

function ownSpec(header: string, name: string, report: Report): string {
  if (!TAG_WITHOUT_ZEROS.test(header.trim())) return header
  const tag = header.trim().padStart(3, '0')
  report('bad-tag', `${name} seems to have lost its leading zeros; read as ${tag}`)
  return tag
}

/** As in Excel. */
export const MOST_COLUMNS = 16_384

function checkHeaders(headers: string[], names: ColumnNames | undefined, report: Report): void {
  if (headers.length > MOST_COLUMNS) throw new MarcError('limit-exceeded', `The table has over ${MOST_COLUMNS} columns`)
  const present = new Set(headers.map(folded))
  const missing = [...(names?.byHeader.keys() ?? [])].find((header) => !present.has(header))
  if (missing !== undefined)
    throw new MarcError('bad-option', `No column has the header "${missing}". The headers are ${shownHeaders(headers)}`)
  if (names?.inOrder.length && !looksLikeHeader(headers) && !filled(headers).every(parseColumn))
    report('unknown-column', `${shown(headers)} was taken for the header. If it is a record, put a header above it`)
}

export function layoutOf(headers: string[], names: ColumnNames | undefined, report: Report): Layout {
  checkHeaders(headers, names, report)
  const columns: PlacedColumn[] = []
  const known = new Set<number>()
  const unknown: string[] = []
  for (let at = 0; at < Math.max(headers.length, names?.inOrder.length ?? 0); at++) {
    const header = headers[at] ?? ''
    const name = `Column ${columnLetters(at)} (${shown([header])})`
    const given = names?.inOrder[at] ?? names?.byHeader.get(folded(header))
    if (given === undefined && !header.trim()) continue
    known.add(at)
    if (given === '') continue
    const column = parseColumn(given ?? ownSpec(header, name, report))
    if (column) columns.push({ ...column, at, isPadded: header !== header.trim() })
    else unknown.push(`${columnLetters(at)} (${shown([header])})`)
    if (column && column.codes.length > 1)
      report(
        'bad-subfield-code',
        `${name} does not show where each subfield starts; all is read as $${column.codes[0]}`,
      )
  }
  if (unknown.length)
    report(
      'unknown-column',
      `Columns with no spec were left out: ${unknown.join(', ')}. Give them specs with --columns`,
    )
  return { fields: byField(columns), addresses: columns.filter(holdsAddresses), known }
}
