// Chooses a record's charset and turns its bytes into text.
import { type DecodeContext, MarcRecord } from '@marc/core'
import { chooseCharset, decodeWith, isUnimarc, parseField } from '@marc/core/codec'
import { ascii, type RawField } from './layout.ts'

/** The record with this leader and these fields. `body` is all its bytes, which are the evidence for the charset. */
export function decodeRecord(leader: string, fields: RawField[], body: Uint8Array, context: DecodeContext): MarcRecord {
  const record = new MarcRecord(leader)
  // These fields tell UNIMARC, which declares its charset in 100 $a, from MARC 21.
  record.fields = fields.flatMap(({ tag, bytes }) =>
    /008|245|[12]00/.test(tag) ? parseField(tag, ascii(bytes, 0, 44)) : [],
  )
  const unimarc = isUnimarc(record)
  const legacy = unimarc ? 'iso5426' : 'marc8'
  const unicode = leader[9] === 'a' || (unimarc && /^(.{12,13}|.{26})50/.test(record.get('100')?.get('a') ?? ''))
  const charset = chooseCharset(body, unicode ? 'utf-8' : legacy, legacy, context)
  record.fields = fields.map(({ tag, bytes }) => parseField(tag, decodeWith(charset, bytes, context, tag), context))
  if (!unimarc) record.characterCodingScheme = 'a'
  return record
}
