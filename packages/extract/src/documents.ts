import type { Codec, Encoder } from '@marc/core'
import { guardCell, rowGuard } from './formulas.ts'
import { jsonLinesEncoder } from './json-lines.ts'
import { checkOptions } from './mistakes.ts'
import type { Mapper } from './rules.ts'
import type { Value } from './values.ts'

/** How documents are written. */
export interface DocumentOptions {
  /** JSON lines, the default, or a table with a row for each record. */
  format?: 'jsonl' | 'csv' | 'tsv'
  /** What joins repeated values in a cell. The default is `|`. */
  separator?: string
  /** Start a table with a byte order mark, which Excel needs to see UTF-8. */
  bom?: boolean
  /** Leave text that a spreadsheet could run as a formula as it is. By default an apostrophe goes before it. */
  allowFormulas?: boolean
}

type Rows = Pick<Mapper, 'names' | 'row'>

function tableEncoder(mapper: Rows, { format, separator = '|', bom, allowFormulas }: DocumentOptions): Encoder {
  const delimiter = format === 'tsv' ? '\t' : ','
  const needsQuotes = format === 'tsv' ? /["\t\r\n]/ : /[",\r\n]/
  const cell = (value: Value | readonly Value[] | undefined): string => {
    let text = typeof value === 'object' ? value.join(separator) : String(value ?? '')
    if (!allowFormulas) text = guardCell(text)
    return needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text
  }
  const guardRow = rowGuard(delimiter)
  const line = (cells: string[]): string => {
    // A row of one empty cell would be a blank line, which readers pass over.
    const row = cells.join(delimiter) || '""'
    return `${allowFormulas ? row : guardRow(row)}\n`
  }
  return {
    stateless: true,
    start: () => (bom ? '\ufeff' : '') + line(mapper.names.map(cell)),
    encode: (record) => line(mapper.row(record).map(cell)),
  }
}

/** A format that writes what rules make of each record, for `write`, `writeFile` and the like. */
export function documentCodec(mapper: Pick<Mapper, 'names' | 'row'>, options: DocumentOptions = {}): Codec {
  checkOptions(options, {
    format: '"jsonl" or "csv" or "tsv"',
    separator: 'string',
    bom: 'boolean',
    allowFormulas: 'boolean',
  })
  const { format = 'jsonl' } = options
  const mediaType = { jsonl: 'application/x-ndjson', csv: 'text/csv', tsv: 'text/tab-separated-values' }[format]
  return {
    uri: `http://www.iana.org/assignments/media-types/${mediaType}`,
    name: format,
    mediaType,
    extensions: [`.${format}`],
    cannotCarry: ['marc-structure'],
    encoder: () => (format === 'jsonl' ? jsonLinesEncoder(mapper) : tableEncoder(mapper, options)),
  }
}
