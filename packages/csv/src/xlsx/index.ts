/**
 * Excel workbooks: records from their rows, and rows from records.
 * @module xlsx
 */
import { type Codec, MarcError } from '@marc/core'
import { MOST_COLUMNS } from '../table/layout.ts'
import { decoder } from './decoder.ts'
import { encoder, LONGEST_CELL, type RowMapper } from './encoder.ts'
import { sniff } from './kind.ts'

export type { RowMapper } from './encoder.ts'

const NAMES = {
  uri: 'https://www.iana.org/assignments/media-types/application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  name: 'xlsx',
  mediaType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  extensions: ['.xlsx'],
}

/** An Excel workbook. A row is a record, under headers such as `245$a`. */
export const xlsx: Codec = {
  ...NAMES,
  sniff,
  decoder,
  boundaries: () => 'a workbook can be read only as a whole',
}

/** How a workbook is written. */
export interface WorkbookOptions {
  /** What joins repeated values in a cell. The default is `|`. */
  separator?: string
}

/** A format that writes a workbook with a row for each record, for `write`, `writeFile` and the like. Every cell is text. */
export function workbookCodec(mapper: RowMapper, { separator = '|' }: WorkbookOptions = {}): Codec {
  const { names } = mapper
  if (names.length > MOST_COLUMNS) {
    const reason = `Excel allows ${MOST_COLUMNS} columns, not ${names.length}. Write CSV, or fewer fields`
    throw new MarcError('limit-exceeded', reason)
  }
  if (names.some(({ length }) => length > LONGEST_CELL))
    throw new MarcError('limit-exceeded', `Excel allows ${LONGEST_CELL} characters in a header. Use a shorter name`)
  return { ...NAMES, cannotCarry: ['marc-structure'], encoder: (context) => encoder(mapper, separator, context) }
}
