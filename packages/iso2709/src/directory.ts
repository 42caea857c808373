// Finds the fields of a damaged record: by the directory where it checks out, else by the terminators.
import { type DecodeContext, MarcError } from '@marc/core'
import { ascii, ENTRY_LENGTH, endOfEntries, FIELD_TERMINATOR, LEADER_LENGTH, number, type RawField } from './layout.ts'

interface Entry extends RawField {
  length: number
  offset: number
}

/** The data cut at each terminator. Whatever follows the last one comes last. */
function piecesOf(data: Uint8Array): Uint8Array[] {
  const pieces: Uint8Array[] = []
  for (let at = 0; at < data.length; at += pieces[pieces.length - 1].length + 1) {
    const end = data.indexOf(FIELD_TERMINATOR, at)
    pieces.push(data.subarray(at, end < 0 ? undefined : end))
  }
  return pieces
}

/** The entries. Where there is room for it, a number that is too large for its slot is taken to have overflowed. */
function entriesOf(directory: Uint8Array, pieces: Uint8Array[]): Entry[] {
  const entries: Entry[] = []
  const overflows = directory.length > pieces.length * ENTRY_LENGTH
  let at = 0
  let offset = 0
  const slot = (expected: number, width: number): number => {
    const digits = overflows ? `${expected}`.length : 0
    if (digits > width && number(directory, at, digits) === expected) width = digits
    at += width
    return number(directory, at - width, width)
  }
  while (at < directory.length) {
    const bytes = pieces[entries.length] ?? directory.subarray(0, 0)
    const tag = ascii(directory, at, 3)
    at += 3
    entries.push({ tag, bytes, length: slot(bytes.length + 1, 4), offset: slot(offset, 5) })
    offset += bytes.length + 1
  }
  return at === directory.length ? entries : []
}

/** Gives each entry its bytes as the directory has it, and says whether that accounts for the data. */
function followDirectory(stored: Entry[], data: Uint8Array, faults: Set<string>): boolean {
  let at = 0
  let lost = 0
  for (const entry of stored) {
    const start = entry.offset - lost
    if (start < at || entry.length < 1 || (start > at && data[start - 1] !== FIELD_TERMINATOR)) return false
    if (start > at) faults.add('bytes in no field were dropped')
    at = start + entry.length
    const terminated = data[at - 1] === FIELD_TERMINATOR
    if (!terminated) {
      faults.add('a field terminator is missing')
      // Where the directory counts the lost terminator, the data is short by that byte.
      const last = stored[stored.length - 1]
      if (last.offset + last.length - lost > data.length) at = start + entry.length - 1
      lost += start + entry.length - at
    }
    entry.bytes = data.subarray(start, terminated ? at - 1 : at)
    if (!terminated && entry.bytes.includes(FIELD_TERMINATOR)) return false
  }
  if (at < data.length) faults.add('bytes in no field were dropped')
  return at === data.length || (at < data.length && data.at(-1) === FIELD_TERMINATOR)
}

/** The fields of a record that has lost its record terminator (`closed` is false) or had it removed. */
export function fieldsOf(record: Uint8Array, closed: boolean, context: DecodeContext): RawField[] {
  const declaredBase = number(record, 12, 5)
  const entriesEnd = endOfEntries(record, 0)
  // The directory's own terminator can be missing, and then the base address tells where it should be.
  const unterminated = record[entriesEnd] !== FIELD_TERMINATOR && (declaredBase - entriesEnd) >> 1 === 0
  const end = unterminated ? entriesEnd : record.indexOf(FIELD_TERMINATOR, LEADER_LENGTH)
  const base = unterminated ? end : end + 1
  const data = record.subarray(base)
  const pieces = piecesOf(data)
  const entries = end < 0 ? [] : entriesOf(record.subarray(LEADER_LENGTH, end), pieces)
  const stored = entries.toSorted((a, b) => a.offset - b.offset)
  const faults = new Set<string>()
  // A last field with no terminator is whole only if it is as long as its entry says.
  const terminated = data.at(-1) === FIELD_TERMINATOR
  const whole = terminated || (closed && (pieces.at(-1)?.length ?? 0) + 1 >= (stored.at(-1)?.length ?? 0))
  const paired = entries.length === pieces.length && whole
  const trusted = followDirectory(stored, data, faults)
  if (!(entries.length ? trusted || paired : end === LEADER_LENGTH && paired)) {
    const id = ascii(record, LEADER_LENGTH, 3) === '001' && pieces[1] ? ascii(pieces[0], 0, 40) : undefined
    const reason = `The record ${closed ? 'does not match its directory' : 'is cut short'}. Get it again from its source`
    throw new MarcError(closed ? 'bad-directory' : 'truncated-record', reason, { id })
  }
  if (!trusted || (paired && faults.size && terminated)) {
    // Offsets that follow on from each other, or from terminators, still give the order in which the fields are stored.
    const chained = stored
      .slice(1)
      .every(
        ({ offset }, index) =>
          offset === stored[index].offset + stored[index].length || data[offset - 1] === FIELD_TERMINATOR,
      )
    for (const [index, entry] of (chained ? stored : entries).entries()) entry.bytes = pieces[index]
    faults.clear()
    faults.add('lengths or offsets are wrong; the terminators were used')
  }
  if (base !== declaredBase || unterminated) faults.add('the base address is wrong')
  for (const fault of faults) context.repaired('bad-directory', `Directory: ${fault}`)
  return entries
}
