// Finds the header among the first rows of a table. A title or notes may stand above it.
import { MarcError } from '@marc/core'
import { LEADER, parseColumn } from './column.ts'
import { type ColumnNames, folded } from './names.ts'

/** A row that is not empty. */
export interface Row {
  /** As a spreadsheet shows it: from 1, with empty rows counted. */
  number: number
  cells: string[]
}

/** How many rows that are not empty are searched. */
export const FIRST_ROWS = 30

export const filled = (cells: string[]): string[] => cells.filter((cell) => cell.trim())

/** Some cells, for a message. */
export const shown = (cells: string[]): string => JSON.stringify(filled(cells).join(', ').slice(0, 60))

/** `245` and `100m` could be anything, but `245$a` and `LDR` are MARC. */
const isUnmistakable = (spec: string): boolean => /[$‡ǂ]|LDR/.test(spec)

const isSpec = (cell: string): boolean => !!parseColumn(cell)

/** Whether a row can only be a header of specs, and not a sentence about them or a row of numbers. */
function isSurelyHeader({ cells }: Row, above: Row[], below: Row[]): boolean {
  const headers = filled(cells)
  const specs = headers.filter(isSpec)
  // A record that was pasted from a catalogue starts with LDR, a tab and the leader.
  if (specs.every((spec) => parseColumn(spec)?.tag === LEADER)) return false
  // A title is narrower than its table.
  if (above.some((row) => filled(row.cells).length >= headers.length)) return false
  const asWide = below.filter((row) => row.cells.length === cells.length).length
  const headsTable = specs.length > 1 && asWide * 2 > below.length
  // A page of prose may quote a few rows.
  if (above.length && !headsTable) return false
  const isMostlySpecs = specs.length * 2 >= headers.length
  if (!specs.some(isUnmistakable)) {
    const hasUsualTag = specs.some((spec) => ['001', '245'].includes(parseColumn(spec)?.tag ?? ''))
    const hasWords = below.some((row) =>
      row.cells.some((cell, at) => /\p{L}{2}/u.test(cell) && isSpec(cells[at] ?? '')),
    )
    return specs.length > 1 && isMostlySpecs && hasUsualTag && hasWords
  }
  if (headsTable || specs.length === headers.length) return true
  // In a sentence, a blank follows each comma.
  const couldBeSentence = headers.some((header) => header.startsWith(' '))
  return !couldBeSentence && (isMostlySpecs || asWide > 0)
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
function firstWideRow(rows: Row[], columns: number): Row | undefined {
  const width = Math.min(columns, Math.max(...rows.map(({ cells }) => filled(cells).length)))
  return rows.find(({ cells }) => filled(cells).length * 2 > width)
}

/** The header of rows that are known to be a table. */
export function findHeader(rows: Row[], names?: ColumnNames): Row | undefined {
  if (names?.inOrder.length) return firstWideRow(rows, names.inOrder.length)
  if (names) {
    const most = Math.max(1, ...rows.map((row) => knownHeaders(row, names)))
    return rows.find((row) => knownHeaders(row, names) === most)
  }
  const first = firstWideRow(rows, Number.POSITIVE_INFINITY)
  const isMostlySpecs = (row?: Row): boolean => !!row && knownHeaders(row) * 2 >= filled(row.cells).length
  return sureHeader(rows) ?? [rows[0], first].find(isMostlySpecs)
}

/** The error for a table in which `findHeader` finds none. */
export function noHeader(rows: Row[], names?: ColumnNames): MarcError {
  const headers = shown(firstWideRow(rows, Number.POSITIVE_INFINITY)?.cells ?? [])
  const reason = names
    ? `The table has none of the headers that --columns names. Its own are ${headers}`
    : `The table's headers, ${headers}, are not specs such as 001 or 245$a. Say what each column holds with --columns`
  return new MarcError('not-marc', reason)
}
