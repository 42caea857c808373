// The careful way in, for any record that is damaged, unusual or not in UTF-8.
import { type DecodeContext, MarcError, type MarcRecord } from '@marc/core'
import { readLeader } from '@marc/core/codec'
import { fieldsOf } from './directory.ts'
import { isPadding, overflow } from './extent.ts'
import { ascii, FIELD_TERMINATOR, LEADER_LENGTH, number, RECORD_TERMINATOR } from './layout.ts'
import { decodeRecord } from './text.ts'

/** The leader with the constants that describe the usual layout. UNIMARC leaves position 23 blank. */
function withConstants(leader: string): string {
  return `${leader.slice(0, 10)}22${leader.slice(12, 20)}450${leader.endsWith('450 ') ? ' ' : '0'}`
}

/** The record without its terminator, or without the padding that follows where that is missing. */
function bodyOf(raw: Uint8Array): [body: Uint8Array, closed: boolean] {
  let end = raw.length
  while (isPadding(raw[end - 1]) && raw[end - 1] !== FIELD_TERMINATOR) end--
  const terminator = raw.indexOf(RECORD_TERMINATOR, end)
  if (raw[end - 1] !== FIELD_TERMINATOR && terminator >= 0) end = terminator
  return [raw.subarray(overflow(raw, 0), end), terminator >= 0]
}

export function repairedRecord(raw: Uint8Array, context: DecodeContext): MarcRecord {
  const [body, closed] = bodyOf(raw)
  if (!/[\d ]/.test(ascii(body, 0, 1)) && !body.includes(FIELD_TERMINATOR)) {
    throw new MarcError('stray-bytes', `Bytes that are no record were left out: ${JSON.stringify(ascii(raw, 0, 24))}`)
  }
  const fields = fieldsOf(body, closed, context)
  if (!closed) context.repaired('bad-length', 'The record terminator is missing')
  else if (number(raw, 0, 5) !== raw.length) context.repaired('bad-length', 'The record length is wrong; ignored')
  const given = readLeader(ascii(body, 0, LEADER_LENGTH), context)
  const leader = withConstants(given)
  if (leader !== given) context.repaired('bad-leader', 'Leader/10-11 and 20-23 were set to 22 and 4500')
  return decodeRecord(leader, fields, body, context)
}
