// The text of records whose structure the kernel has checked. They stay packed, in whatever charset they come.
import type { DecodeContext, MarcRecord } from '@marc/core'
import {
  chooseRecordCharset,
  declaredEncoding,
  keepBytes,
  markAsDecoded,
  type PackedFields,
  packedRecord,
} from '@marc/core/codec'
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

/** Makes the packed fields of a record UTF-8, in bytes of their own. False if their text is damaged. */
function decode(source: RunCursor, record: MarcRecord, packed: PackedFields, context: DecodeContext): boolean {
  const encoding = plainEncoding(source, declaredEncoding(record), context)
  if (encoding) context.encoding = encoding
  else {
    const [start, end] = asciiIsText(context) ? fieldsAround(source.codedBytes, packed) : [0, packed.tags.length]
    const evidence = packed.bytes.subarray(packed.starts[start], packed.starts[end])
    const charset = chooseRecordCharset(evidence, record, context)
    if (charset.name !== 'utf-8' || !source.isPlainUtf8) return transcode(packed, [start, end], charset)
  }
  packed.bytes = keepBytes(packed.bytes)
  return true
}

export function regularText(context: DecodeContext): RunText {
  return {
    encodingOf: (record) => encodingOf(record, context),
    build(source, raw) {
      const packed = source.fields()
      const record = packedRecord(source.leader, packed)
      if (!decode(source, record, packed, context)) return repairedRecord(raw, context)
      markAsDecoded(record)
      return record
    },
  }
}
