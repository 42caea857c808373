// A number or a date is stored bare. Its cell's style has the format that says how it is shown.
import { format, isDateFormat } from 'numfmt'
import { fromXml } from './escapes.ts'
import type { Parts } from './parts.ts'

/** From a cell's stored number and its style to its text. */
export type NumberText = (stored: string, style: number) => string

const ISO_DATE = 'yyyy-mm-dd'

/** The formats that have only a number (ECMA-376, 18.8.30). Those of dates follow the reader's country, so we use ISO 8601. */
const BUILT_IN: Record<number, string> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  12: '# ?/?',
  13: '# ??/??',
  14: ISO_DATE,
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: `${ISO_DATE} hh:mm`,
  37: '#,##0;(#,##0)',
  38: '#,##0;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
}

const isEastAsianDate = (id: number): boolean => (id >= 27 && id <= 36) || (id >= 50 && id <= 58)

/** These would show an ISBN as 9.78E+12, though all its digits are there. */
const ROUNDS_LONG_NUMBERS = /^(general|@)$|0E\+0/i
/** A spreadsheet keeps no more digits of a number. */
const DIGITS = 15
const DAYS_FROM_1900_TO_1904 = 1462

/** The format of each style. */
function formatsOf(parts: Parts, part: string): (string | undefined)[] {
  const own = new Map<number, string>()
  const ids: number[] = []
  let list = ''
  parts.read(part, {
    open(name, attributes) {
      // Other lists have elements of the same names.
      if (['numFmts', 'cellXfs'].includes(name)) list = name
      if (list === 'cellXfs' && name === 'xf') ids.push(Number(attributes().numFmtId))
      if (list === 'numFmts' && name === 'numFmt')
        own.set(Number(attributes().numFmtId), fromXml(attributes().formatCode ?? ''))
    },
    close(name) {
      if (name === list) list = ''
    },
  })
  return ids.map((id) => own.get(id) ?? (isEastAsianDate(id) ? ISO_DATE : BUILT_IN[id]))
}

function formatted(number: number, pattern: string, startsIn1904: boolean): string | undefined {
  try {
    const hasDay = startsIn1904 && isDateFormat(pattern) && /[dy]/i.test(pattern)
    return format(pattern, hasDay ? number + DAYS_FROM_1900_TO_1904 : number, { nbsp: false }).trim()
  } catch {
    // A format that cannot be followed leaves the number as it is.
    return undefined
  }
}

export function numberTexts(parts: Parts, part: string | undefined, startsIn1904: boolean): NumberText {
  const formats = part ? formatsOf(parts, part) : []
  return (stored, style) => {
    const number = Number(stored)
    if (!Number.isFinite(number)) return stored
    // Its last digits are lost, and in this form it is reported.
    if (Math.abs(number) >= 10 ** DIGITS) return number.toExponential().toUpperCase()
    const pattern = formats[style]
    const shown = pattern && !ROUNDS_LONG_NUMBERS.test(pattern) && formatted(number, pattern, startsIn1904)
    return shown || String(Number(number.toPrecision(DIGITS)))
  }
}
