import type { Codec, Encoder } from '@marc/core'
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
  /** Leave cells that a spreadsheet would run as formulas as they are. By default an apostrophe goes before them. */
  allowFormulas?: boolean
}

type Rows = Pick<Mapper, 'names' | 'row'>

/** What starts a formula, by OWASP's list. A plain negative number is none. */
const FORMULA = /^(?!-\d+(\.\d+)?$)(\s*[=+\-@]|[\t\r])/

function tableEncoder(mapper: Rows, { format, separator = '|', bom, allowFormulas }: DocumentOptions): Encoder {
  const delimiter = format === 'tsv' ? '\t' : ','
  const needsQuotes = format === 'tsv' ? /["\t\r\n]/ : /[",\r\n]/
  const cell = (value: Value | readonly Value[] | undefined): string => {
    let text = typeof value === 'object' ? value.join(separator) : String(value ?? '')
    if (!allowFormulas && FORMULA.test(text)) text = `'${text}`
    return needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text
  }
  // A row of one empty cell would be a blank line, which readers pass over.
  const line = (cells: string[]): string => `${cells.join(delimiter) || '""'}\n`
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
