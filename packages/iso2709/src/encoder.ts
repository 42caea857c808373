import { type EncodeContext, type Encoder, MarcError, type MarcRecord } from '@marc/core'
import {
  ByteBuffer,
  DATA_FIELD,
  encodeWith,
  formatFields,
  type PackedFields,
  tagText,
  writeLeader,
} from '@marc/core/codec'
import {
  DIGITS,
  ENTRY_LENGTH,
  FIELD_TERMINATOR,
  LEADER_LENGTH,
  MAX_FIELD,
  MAX_RECORD,
  RECORD_TERMINATOR,
} from './layout.ts'

/** Lays out fields that are in another charset, or that had to be mended. */
function transcode(record: MarcRecord, data: ByteBuffer, context: EncodeContext): PackedFields {
  const starts = [0]
  data.length = 0
  const tags = formatFields(record, context).map(({ tag, text }, index) => {
    data.append(context.charset ? encodeWith(text, context, tag) : text)
    data.append('\x1e')
    starts.push(data.length)
    const kind = 'subfields' in record.fields[index] ? DATA_FIELD : 0
    return kind | (tag.charCodeAt(0) << 16) | (tag.charCodeAt(1) << 8) | tag.charCodeAt(2)
  })
  return { bytes: data.bytes, tags, starts }
}

/** Writes five digits, or zeros if the number does not fit. */
function putFive(view: DataView, at: number, value: number): void {
  if (value > MAX_RECORD) value = 0
  view.setUint8(at, 0x30 + ((value / 1e4) | 0))
  view.setInt32(at + 1, DIGITS[value % 1e4])
}

export function encoder(context: EncodeContext, pack?: (record: MarcRecord) => PackedFields | undefined): Encoder {
  const out = new ByteBuffer()
  const data = new ByteBuffer()
  const checkLength = (what: string, length: number, max: number, tag?: string): void => {
    if (length <= max || context.allowOversized) return
    const reason = `The ${what} has ${length} bytes and ISO 2709 allows ${max}. Write MARCXML, or allow oversized records`
    throw new MarcError(`${what}-too-long`, reason, { tag })
  }
  const encode = (record: MarcRecord): Uint8Array => {
    const leader = writeLeader(record, context)
    const { bytes: source, tags, starts } = (!context.charset && pack?.(record)) || transcode(record, data, context)
    const base = LEADER_LENGTH + tags.length * ENTRY_LENGTH + 1
    const length = base + starts[tags.length] + 1
    out.reserve(length)
    const { bytes, view } = out
    for (let at = 0; at < LEADER_LENGTH; at++) bytes[at] = leader.charCodeAt(at)
    // Positions 10-11 and 20-23 describe this layout: 22 and 4500, whose last place UNIMARC leaves blank.
    view.setUint16(10, 0x3232)
    if (view.getInt32(20) !== 0x34353020) view.setInt32(20, DIGITS[4500])
    for (let index = 0, at = LEADER_LENGTH; index < tags.length; index++, at += ENTRY_LENGTH) {
      const tag = tags[index]
      const size = starts[index + 1] - starts[index]
      if (size > MAX_FIELD) checkLength('field', size, MAX_FIELD, tagText(tag))
      // With no subfield, only the tag tells a reader whether two bytes are a value or indicators.
      if (size <= 3 && tag >= DATA_FIELD !== /^(?!00)\d{3}/.test(tagText(tag))) {
        context.lossy('field-kind', 'The field will be read back as the other kind of field', tagText(tag))
      }
      view.setInt32(at, tag << 8)
      view.setInt32(at + 3, DIGITS[size > MAX_FIELD ? 0 : size])
      putFive(view, at + 7, starts[index])
    }
    checkLength('record', length, MAX_RECORD)
    putFive(view, 0, length)
    putFive(view, 12, base)
    bytes[base - 1] = FIELD_TERMINATOR
    bytes.set(source.subarray(0, starts[tags.length]), base)
    bytes[length - 1] = RECORD_TERMINATOR
    return bytes.subarray(0, length)
  }
  return { encode, stateless: true }
}
