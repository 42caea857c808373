import { marc8 } from '@marc/marc8'
import { latin1 } from '../../../test/support/records.ts'

/** The text of a string with a character for each byte, and all that the charset reported. */
export function decode(bytes, charset = marc8) {
  const notes = []
  const text = charset.decode(
    latin1(bytes),
    (note) => notes.push(note) && '\ufffd',
    (note) => notes.push(note),
  )
  return { text, notes }
}
