import type { Field } from '@marc/core'
import type { Report } from '../findings.ts'

const DATE = /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/
const TIMESTAMP = /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?<hour>\d\d)[0-5]\d[0-5]\d\.\d$/

function isRealDate({ year, month, day }: Record<string, string>): boolean {
  const monthIndex = Number(month) - 1
  // A day or month that does not exist runs over into another month.
  return new Date(Date.UTC(Number(year), monthIndex, Number(day))).getUTCMonth() === monthIndex
}

function isTimestamp(value: string): boolean {
  const parts = TIMESTAMP.exec(value)?.groups
  return parts !== undefined && Number(parts.hour) <= 23 && isRealDate(parts)
}

/** Where 008/06 is `e`, the two dates are a year, and a month and day. */
export function checkDetailedDate(fixed: string, report: Report): void {
  const parts = fixed[6] === 'e' ? DATE.exec(fixed.slice(7, 15))?.groups : undefined
  if (parts && !isRealDate(parts))
    report(
      'invalid-position',
      '008',
      `008/07-14 (Detailed date) is "${fixed.slice(7, 15)}"`,
      'a real date, as yyyymmdd',
    )
}

/** Field 005 is the same in every format: the date and time of the latest change. */
export function check005({ value }: Field, report: Report): void {
  if (!isTimestamp(value))
    report('invalid-value', '005', `The value is "${value}"`, 'a real date and time, as yyyymmddhhmmss.f')
}
