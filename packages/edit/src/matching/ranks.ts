import type { MarcRecord } from '@marc/core'

/** 005 is yyyymmddhhmmss.f, and is often cut short. */
const TIME_DIGITS = 15
/** More than a record has characters, so that the length only settles a tie. */
const FIELD_WEIGHT = 2 ** 32

function lastChange(record: MarcRecord): number {
  const digits = record.get('005')?.value.replace(/\D/g, '') ?? ''
  if (!/^(19|20)\d\d/.test(digits)) return 0
  return Number(digits.padEnd(TIME_DIGITS, '0').slice(0, TIME_DIGITS))
}

function fullness({ fields }: MarcRecord): number {
  return fields.reduce((sum, { value }) => sum + FIELD_WEIGHT + value.length, 0)
}

/**
 * Ways to choose among duplicates, each a number for a record and its position, of which the highest wins. `newest`
 * goes by 005. `fullest` has the most fields, and then the most text.
 */
export const ranks: Record<'first' | 'last' | 'newest' | 'fullest', (record: MarcRecord, position: number) => number> =
  {
    first: (_, position) => -position,
    last: (_, position) => position,
    newest: lastChange,
    fullest: fullness,
  }
