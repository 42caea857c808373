// Takes away what people and programs put in a cell only to stop a spreadsheet from changing or running it.

const SIGN = '[-=+@－＝＋＠]'

const GUARDS = [
  // '=1+1    but not the quoted word '-ism'
  String.raw`^'(?=[\s\0]*${SIGN}|[\t\r])(?!-\p{L}+'(?!\p{L}))`,
  // a;'=1+1    for a spreadsheet that splits the row at another separator
  String.raw`'(?=${SIGN})(?<=(?:^|[,;\t\r\n])[\s\0"]*')(?!-\p{L}+'(?!\p{L}))`,
  // '0306406152    but not the year '76
  String.raw`^'(?=\d{3,}X?$)`,
]
const APOSTROPHE = new RegExp(GUARDS.join('|'), 'gu')

/** ="0306406152" */
const TEXT_FORMULA = /^="([^"]*)"$/

export function unguarded(cell: string): string {
  if (cell.startsWith('=')) return cell.replace(TEXT_FORMULA, '$1')
  return cell.includes("'") ? cell.replace(APOSTROPHE, '') : cell
}
