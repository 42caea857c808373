import type { Field } from '@marc/core'
import type { Report } from '../findings.ts'

const TIMESTAMP = /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?<hour>\d\d)[0-5]\d[0-5]\d\.\d$/

function isTimestamp(value: string): boolean {
  const parts = TIMESTAMP.exec(value)?.groups
  if (!parts || Number(parts.hour) > 23) return false
  const month = Number(parts.month) - 1
  // A day or month that does not exist runs over into another month.
  return new Date(Date.UTC(Number(parts.year), month, Number(parts.day))).getUTCMonth() === month
}

/** Field 005 is the same in every format: the date and time of the latest change. */
export function check005({ value }: Field, report: Report): void {
  if (!isTimestamp(value))
    report('invalid-value', '005', `The value is "${value}"`, 'a real date and time, as yyyymmddhhmmss.f')
}
