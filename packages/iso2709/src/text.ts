// Chooses a record's charset and turns its bytes into text.
import { type DecodeContext, MarcRecord } from '@marc/core'
import { chooseRecordCharset, decodeWith, FORMAT_TAGS, markAsDecoded, parseField } from '@marc/core/codec'
import { ascii, type RawField } from './layout.ts'

/** Enough of a field to hold the encoding that it declares. */
const OUTLINE_LENGTH = 48

/** The record with this leader and these fields. `body` is all its bytes, which are the evidence for the charset. */
export function decodeRecord(leader: string, fields: RawField[], body: Uint8Array, context: DecodeContext): MarcRecord {
  const record = new MarcRecord(leader)
  record.fields = fields
    .filter(({ tag }) => FORMAT_TAGS.includes(tag))
    .map(({ tag, bytes }) => parseField(tag, ascii(bytes, 0, OUTLINE_LENGTH)))
  const charset = chooseRecordCharset(body, record, context)
  record.fields = fields.map(({ tag, bytes }) => parseField(tag, decodeWith(charset, bytes, context, tag), context))
  markAsDecoded(record)
  return record
}
