// Finds where each row ends, in bytes: offsets and the encoding are a record's own, and one stray quote must not swallow
// the rows after it. Papa Parse then reads the row's text.
import Papa from 'papaparse'

const QUOTE = 0x22
const SPACE = 0x20
const CR = 0x0d
const LF = 0x0a
/** The end-of-file mark of DOS. */
const SUB = 0x1a
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf]

export interface RowExtent {
  /** Where its text starts, after any byte order mark. */
  start: number
  /** Where its text ends. */
  end: number
  /** Where the next row starts. */
  next: number
  /** Set where a cell starts with a quote that no quote at its end answers. */
  fault?: 'stray-quote' | 'unclosed-quote'
}

const isLineEnd = (byte: number): boolean => byte === LF || byte === CR

/** The next quote that is not doubled, or -1. */
function closingQuote(bytes: Uint8Array, from: number): number {
  let at = bytes.indexOf(QUOTE, from)
  while (at >= 0 && bytes[at + 1] === QUOTE) at = bytes.indexOf(QUOTE, at + 2)
  return at
}

/** The row at `from`, unless more input is needed to tell where it ends. */
export function findRow(bytes: Uint8Array, from: number, separator: string, ended: boolean): RowExtent | undefined {
  const between = separator.charCodeAt(0)
  const endsCell = (at: number): boolean => at === bytes.length || bytes[at] === between || isLineEnd(bytes[at])
  const start = BYTE_ORDER_MARK.every((byte, at) => bytes[from + at] === byte) ? from + BYTE_ORDER_MARK.length : from
  let fault: RowExtent['fault']
  let at = start
  for (; ; at++) {
    if (bytes[at] === QUOTE) {
      const closing = closingQuote(bytes, at + 1)
      let after = closing + 1
      while (closing >= 0 && bytes[after] === SPACE) after++
      if (!ended && (closing < 0 || after === bytes.length)) return undefined
      if (closing < 0) fault = 'unclosed-quote'
      else if (endsCell(after)) at = after
      else fault ??= 'stray-quote'
    }
    while (!endsCell(at)) at++
    if (bytes[at] !== between) break
  }
  const isCut = at === bytes.length || (bytes[at] === CR && at + 1 === bytes.length)
  if (isCut && !ended) return undefined
  const lineEnd = bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1
  return { start, end: at, next: Math.min(at + lineEnd, bytes.length), fault }
}

export function isEmptyRow(raw: Uint8Array, separator: string): boolean {
  const between = separator.charCodeAt(0)
  return raw.every((byte) => byte <= SPACE || byte === between || byte === QUOTE || byte === SUB)
}

/** Returns a function from a row's text to its cells. In a row with a fault, quotes are text. */
export function cellParser(separator: string): (text: string, extent: RowExtent) => string[] {
  const withQuotes = new Papa.Parser({ delimiter: separator, newline: '\n', fastMode: false })
  // The line end lets blanks follow the last closing quote.
  return (text, { fault }) => (fault ? text.split(separator) : withQuotes.parse(`${text}\n`, 0, true).data[0])
}
