// In Windows PowerShell 5, > reads a program's output as text in the console's code page and saves it as UTF-16.
//
//     FF FE  0 00  0 00  1 00  6 00  9 00  n 00  a 00  m 00 …
import { MarcError } from '@marc/core'
import { ENTRY_LENGTH, LEADER_LENGTH, skipPadding } from './layout.ts'
import { startsRecord } from './starts.ts'

/** As many bytes as `isUtf16` looks at: a byte order mark, a leader and an entry, with some to spare. */
export const UTF16_SAMPLE = 4 * (LEADER_LENGTH + ENTRY_LENGTH)

/** Whether the bytes start with a record in UTF-16, of either byte order. */
export function isUtf16(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, UTF16_SAMPLE)
  const text = head.subarray(skipPadding(head, 0))
  if (text[1] !== 0) return false
  const narrow = text.filter((_, at) => at % 2 === 0)
  return startsRecord(narrow, 0)
}

export function savedAsUtf16(): MarcError {
  const cause = 'This is binary MARC that was saved as UTF-16 text, as > does in Windows PowerShell, which spoils it'
  return new MarcError('saved-as-utf16', `${cause}. Make the file again with -o FILE, or redirect in cmd.exe`)
}
