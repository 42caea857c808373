// Makes a leader 24 bytes long, with the constants that describe the usual layout.
import { isDigit, LEADER_LENGTH, MAX_RECORD, NUMBER_WIDTH, number, ZERO } from './layout.ts'

/** The lengths that a leader may have, the likeliest first. */
export const LEADER_LENGTHS = [LEADER_LENGTH, 23, 25, 22, 26]

const MOST_LENGTH_DIGITS = 8

/** How many digits there are beyond the five of a record length, where a leader starts with a few too many. */
export function extraLengthDigits(bytes: Uint8Array): number {
  const digits = bytes.subarray(0, MOST_LENGTH_DIGITS + 1).findIndex((byte) => !isDigit(byte))
  return Math.max(0, digits - NUMBER_WIDTH)
}

/** Whether those extra digits are part of the record length, as the size of the record shows. */
export function hasLongLength(record: Uint8Array): boolean {
  const declared = number(record, 0, NUMBER_WIDTH + extraLengthDigits(record))
  return declared === record.length || (record.length > MAX_RECORD && record[0] !== ZERO)
}

//                      00074                   nam_           a           22 00049          _a_                 4500
const LEADER_PARTS = /^(?<length>[\d ]{0,5})(?<codes>.*?)(?<scheme>\D)22(?<base>\d{5})(?<moreCodes>.*?)(450?.?)?$/s

const fit = (text: string, length: number): string => text.padEnd(length).slice(0, length)

/** A leader of the wrong length, with its codes back in their places around the 22 and the base address. */
export function realigned(leader: string): string {
  if (leader.length === LEADER_LENGTH) return leader
  const parts = LEADER_PARTS.exec(leader)?.groups
  if (!parts) return fit(leader, LEADER_LENGTH)
  const { length, codes, scheme, base, moreCodes } = parts
  return `${length.padStart(NUMBER_WIDTH, '0')}${fit(codes, 4)}${scheme}22${base}${fit(moreCodes, 3)}4500`
}

/** The leader with the constants that describe the usual layout. UNIMARC leaves position 23 blank. */
export function withConstants(leader: string): string {
  return `${leader.slice(0, 10)}22${leader.slice(12, 20)}450${leader.endsWith('450 ') ? ' ' : '0'}`
}
