// Keeps text from being run as a formula by a spreadsheet. An apostrophe before the text is the usual remedy.

/** What starts a formula, by OWASP's list, and the full-width forms that East Asian spreadsheets take for the same. */
const SIGN = '[-=+@－＝＋＠]'
const NEGATIVE_NUMBER = String.raw`-\d+(?:\.\d+)?`
const SEPARATORS = [',', ';', '\t']

const FORMULA_CELL = new RegExp(String.raw`^(?!${NEGATIVE_NUMBER}$)(?:[\s\0]*${SIGN}|[\t\r])`)

/** A cell's text, safe in a spreadsheet that splits the row as it was written. */
export function guardCell(text: string): string {
  return FORMULA_CELL.test(text) ? `'${text}` : text
}

/** Finds each sign that starts a formula when a row is split at `separator` with no regard for its quotes. */
function formulaStarts(separator: string): RegExp {
  const edge = String.raw`[${separator}\r\n]`
  const startsCell = String.raw`(?<=(?:^|${edge})[\s\0"]*)`
  const isNoNumber = `(?!${NEGATIVE_NUMBER}(?:${edge}|$))`
  return new RegExp(`(?=${SIGN})${startsCell}${isNoNumber}`, 'g')
}

/**
 * Returns a function that makes a written row safe in a spreadsheet that expects another separator than `delimiter`.
 * Quotes count only at the start of a cell, so there they protect neither a separator nor a line break:
 *
 *     ex1,"a, b;=1+1"    split at semicolons is    ex1,"a, b    and    =1+1"
 */
export function rowGuard(delimiter: string): (row: string) => string {
  const others = SEPARATORS.filter((separator) => separator !== delimiter)
  const patterns = others.map(formulaStarts)
  // Most rows have no other place where a cell could start, and finding that out takes a fraction of the time.
  const isAtRisk = new RegExp(String.raw`[${others.join('')}\r\n]|^[\s\0"]*${SIGN}`)
  return (row) => (isAtRisk.test(row) ? patterns.reduce((guarded, pattern) => guarded.replace(pattern, "'"), row) : row)
}
