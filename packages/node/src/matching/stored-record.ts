// A record as bytes for a temporary file, with its source:
//   length of the description (4) | description as JSON | packed fields | the bytes that it was read from
import { MarcRecord, type PlainRecord, type RecordSource } from '@marc/core'
import { type PackedFields, pack, packedRecord } from '@marc/core/codec'

export const LENGTH_SIZE = 4
/** `PackedFields` promises so many bytes after the last field. */
const SPARE_BYTES = 4

interface Description {
  /** Fields that are too irregular to be packed stand here whole. */
  record: PlainRecord | (Omit<PackedFields, 'bytes'> & { leader: string })
  packedLength: number
  source?: RecordSource
}

export function lengthBytes(length: number): Buffer {
  const bytes = Buffer.allocUnsafe(LENGTH_SIZE)
  bytes.writeUInt32LE(length)
  return bytes
}

export function toBytes(record: MarcRecord): Buffer {
  const packed = pack(record)
  const fields = packed?.bytes.subarray(0, (packed.starts.at(-1) ?? 0) + SPARE_BYTES) ?? new Uint8Array()
  const description: Description = {
    record: packed ? { leader: record.leader, tags: packed.tags, starts: packed.starts } : record,
    packedLength: fields.length,
    source: record.source && { ...record.source, raw: undefined },
  }
  const json = Buffer.from(JSON.stringify(description))
  return Buffer.concat([lengthBytes(json.length), json, fields, record.source?.raw ?? new Uint8Array()])
}

export function fromBytes(bytes: Buffer): MarcRecord {
  const start = LENGTH_SIZE + bytes.readUInt32LE()
  const { record: stored, packedLength, source }: Description = JSON.parse(bytes.toString('utf8', LENGTH_SIZE, start))
  const end = start + packedLength
  const record =
    'fields' in stored
      ? MarcRecord.from(stored)
      : packedRecord(stored.leader, { bytes: bytes.subarray(start, end), tags: stored.tags, starts: stored.starts })
  if (source && end < bytes.length) source.raw = bytes.subarray(end)
  // Writers need the source, to place a problem and to know the encoding that the record came in.
  return Object.defineProperty(record, 'source', { value: source })
}
