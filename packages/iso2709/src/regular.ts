// The text of records whose structure the kernel has checked. They stay packed, in whatever charset they come.
import type { DecodeContext, MarcRecord } from '@marc/core'
import { chooseRecordCharset, declaredEncoding, markAsDecoded, packedRecord } from '@marc/core/codec'
import type { RunCursor, RunText } from '@marc/core/kernel'
import { repairedRecord } from './repair.ts'
import { fieldsAround, transcode } from './transcode.ts'

/** In another charset that the caller names, even ASCII may stand for something else, as in danMARC2. */
const asciiIsText = ({ charset }: DecodeContext): boolean =>
  !charset || charset.name === 'utf-8' || charset.name === 'marc8'

/** The encoding in which the bytes need no decoding and raise no doubt, given the one that the record declares. */
function plainEncoding(record: RunCursor, declared: string | undefined, context: DecodeContext): string | undefined {
  const named = context.charset?.name
  if (record.isPlainAscii && asciiIsText(context)) return named ?? (declared === 'marc8' ? 'marc8' : 'utf-8')
  const isTrusted = named ? named === 'utf-8' : !context.sample && declared === 'utf-8'
  return isTrusted && record.isPlainUtf8 ? 'utf-8' : undefined
}

/** Most records show by their leader and tags what they declare, and so need no object. */
function encodingOf(record: RunCursor, context: DecodeContext): string | undefined {
  // Such a record is read alike in MARC 21 and UNIMARC.
  const isEitherFamily = record.isPlainAscii && record.saysUnicode
  if (!isEitherFamily && !record.isPlainlyMarc21) return undefined
  const encoding = plainEncoding(record, record.saysUnicode ? 'utf-8' : 'marc8', context)
  if (encoding) record.markAsDecoded()
  return encoding
}

/** The record in Unicode, unless its text is damaged. */
function decoded(source: RunCursor, context: DecodeContext): MarcRecord | undefined {
  const { leader } = source
  const packed = source.fields()
  const record = packedRecord(leader, packed)
  const encoding = plainEncoding(source, declaredEncoding(record), context)
  if (encoding) {
    context.encoding = encoding
    return record
  }
  const [start, end] = asciiIsText(context) ? fieldsAround(source.codedBytes, packed) : [0, packed.tags.length]
  const charset = chooseRecordCharset(packed.bytes.subarray(packed.starts[start], packed.starts[end]), record, context)
  if (charset.name === 'utf-8' && source.isPlainUtf8) return record
  const fields = transcode(packed, [start, end], charset)
  return fields && packedRecord(leader, fields)
}

export function regularText(context: DecodeContext): RunText {
  return {
    encodingOf: (record) => encodingOf(record, context),
    build(source, raw) {
      const record = decoded(source, context)
      if (!record) return repairedRecord(raw, context)
      markAsDecoded(record)
      return record
    },
  }
}
