// Finds the header among the first rows of a table. A title or notes may stand above it.
import { MarcError } from '@marc/core'
import { LEADER, parseColumn } from './column.ts'
import { filled } from './labels.ts'
import { type ColumnNames, folded } from './names.ts'

/** A row that is not empty. */
export interface Row {
  /** As a spreadsheet shows it: from 1, with empty rows counted. */
  number: number
  cells: string[]
}

/** How many rows that are not empty are searched. */
export const FIRST_ROWS = 30

/** Some cells, for a message. */
export const shown = (cells: string[], length = 60): string => JSON.stringify(filled(cells).join(', ').slice(0, length))

/** Headers are shown at more length, as they are to be copied into `--columns`. */
export const shownHeaders = (cells: string[]): string => shown(cells, 400)

/** The most cells with text that any of these rows has. */
export const widthOf = (rows: Row[]): number => Math.max(0, ...rows.map(({ cells }) => filled(cells).length))

const isSpec = (cell: string): boolean => !!parseColumn(cell)

/** `245` and `100m` could be anything, but `245$a` and `LDR` are MARC. */
const hasUnmistakableSpec = ({ cells }: Row): boolean => cells.some((cell) => /[$‡ǂ]|LDR/.test(cell) && isSpec(cell))

const isMostlySpecs = (row?: Row): boolean => !!row && knownHeaders(row) * 2 >= filled(row.cells).length

/** Whether a row can only be a header of specs, and not a sentence about them or a row of numbers. */
function isSurelyHeader(header: Row, above: Row[], below: Row[]): boolean {
  const { cells } = header
  const headers = filled(cells)
  const specs = headers.filter(isSpec)
  // A record that was pasted from a catalogue starts with LDR, a tab and the leader.
  if (specs.every((spec) => parseColumn(spec)?.tag === LEADER)) return false
  // A title is narrower than its table. A row of names may be as wide, but then the rows below must not be specs too.
  const isOnlyRowOfSpecs = hasUnmistakableSpec(header) && ![...above, ...below].some(hasUnmistakableSpec)
  if (widthOf(above) >= headers.length && !isOnlyRowOfSpecs) return false
  const asWide = below.filter((row) => row.cells.length === cells.length).length
  const headsTable = specs.length > 1 && asWide * 2 > below.length
  // A page of prose may quote a few rows.
  if (above.length && !headsTable) return false
  if (!hasUnmistakableSpec(header)) {
    const hasUsualTag = specs.some((spec) => ['001', '245'].includes(parseColumn(spec)?.tag ?? ''))
    const hasWords = below.some((row) =>
      row.cells.some((cell, at) => /\p{L}{2}/u.test(cell) && isSpec(cells[at] ?? '')),
    )
    return specs.length > 1 && isMostlySpecs(header) && hasUsualTag && hasWords
  }
  if (headsTable || specs.length === headers.length) return true
  // In a sentence, a blank follows each comma.
  const couldBeSentence = headers.some((header) => header.startsWith(' '))
  return !couldBeSentence && (isMostlySpecs(header) || asWide > 0)
}

/** The header, if these rows are beyond doubt a table under specs. */
export function sureHeader(rows: Row[]): Row | undefined {
  return rows.find((row, at) => isSurelyHeader(row, rows.slice(0, at), rows.slice(at + 1)))
}

/** How many of a row's cells are headers that say what their column holds. */
export function knownHeaders({ cells }: Row, names?: ColumnNames): number {
  return cells.filter((cell) => (names ? names.byHeader.has(folded(cell)) : isSpec(cell))).length
}

/** The first row that is too wide for a title. */
function firstWideRow(rows: Row[], columns = Number.POSITIVE_INFINITY): Row | undefined {
  const width = Math.min(columns, widthOf(rows))
  return rows.find(({ cells }) => filled(cells).length * 2 > width)
}

/** The header of rows that are known to be a table. */
export function findHeader(rows: Row[], names?: ColumnNames): Row | undefined {
  const columns = names?.inOrder.length
  // Notes, as on a workbook's cover sheet, do not reach half of the columns.
  if (columns) return rows.some(({ cells }) => cells.length * 2 > columns) ? firstWideRow(rows, columns) : undefined
  if (names) {
    const most = Math.max(1, ...rows.map((row) => knownHeaders(row, names)))
    return rows.find((row) => knownHeaders(row, names) === most)
  }
  return sureHeader(rows) ?? [rows[0], firstWideRow(rows)].find(isMostlySpecs)
}

/** The error for a table in which `findHeader` finds none. */
export function noHeader(rows: Row[], names?: ColumnNames): MarcError {
  const headers = shownHeaders(firstWideRow(rows)?.cells ?? [])
  const columns = names?.inOrder.length
  const mismatch = columns
    ? `far fewer columns than the ${columns} that --columns lists`
    : 'none of the headers that --columns names'
  const reason = names
    ? `The table has ${mismatch}. Its own are ${headers}`
    : `The table's headers, ${headers}, are not specs such as 001 or 245$a. Say what each column holds with --columns`
  return new MarcError('not-marc', reason)
}
