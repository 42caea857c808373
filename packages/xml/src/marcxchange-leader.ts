import type { EncodeContext, MarcRecord } from '@marc/core'
import { writeLeader } from '@marc/core/codec'

/** The digits that stand in where MarcXchange's schema demands one, with a dot where it allows any ASCII. */
const DIGITS = '00000.....2200000...450.'
const VALID = /^\d{5}.{5}\d{7}.{3}\d{3}.$/

/** A blank, and what library systems write for one. */
const BLANKS = ' #-^_\\'

/** The leader to write, with digits for the lengths, the counts and the entry map. */
export function marcxchangeLeader(record: MarcRecord, context: EncodeContext): string {
  const leader = writeLeader(record, context)
  if (VALID.test(leader)) return leader
  const characters = [...leader].map((character, position) => {
    const digit = DIGITS[position]
    if (digit === '.' || /\d/.test(character)) return character
    if (!BLANKS.includes(character)) {
      const place = `leader/${String(position).padStart(2, '0')}`
      context.lossy(
        'bad-leader',
        `MarcXchange needs a digit at ${place}; "${character}" became ${digit}. marcxml keeps it`,
      )
    }
    return digit
  })
  return characters.join('')
}
