import { type EncodeContext, type Encoder, MarcError, type MarcRecord } from '@marc/core'
import {
  ByteBuffer,
  DATA_FIELD,
  encodeWith,
  formatFields,
  type PackedFields,
  pack,
  writeLeader,
} from '@marc/core/codec'
import { ENTRY_LENGTH, FIELD_TERMINATOR, LEADER_LENGTH, RECORD_TERMINATOR } from './layout.ts'
import { withConstants } from './repair.ts'

const MAX_FIELD = 9999
const MAX_RECORD = 99999

const tagText = (tag: number): string => String.fromCharCode((tag >> 16) & 0xff, (tag >> 8) & 0xff, tag & 0xff)

/** Lays out fields that are in another charset, or that had to be mended. */
function transcode(record: MarcRecord, data: ByteBuffer, context: EncodeContext): PackedFields {
  const starts = [0]
  data.length = 0
  const tags = formatFields(record, context).map(({ tag, text }, index) => {
    data.append(encodeWith(text, context, tag))
    data.append('\x1e')
    starts.push(data.length)
    const kind = 'subfields' in record.fields[index] ? DATA_FIELD : 0
    return kind | (tag.charCodeAt(0) << 16) | (tag.charCodeAt(1) << 8) | tag.charCodeAt(2)
  })
  return { bytes: data.bytes, tags, starts }
}

/** Writes a number as digits, or zeros if it is over `max`. */
function put(bytes: Uint8Array, at: number, width: number, value: number, max: number): void {
  if (value > max) value = 0
  for (let index = at + width; index-- > at; ) {
    const rest = (value / 10) | 0
    bytes[index] = 0x30 + value - rest * 10
    value = rest
  }
}

export function encoder(context: EncodeContext): Encoder {
  const out = new ByteBuffer()
  const data = new ByteBuffer()
  const checkLength = (what: string, length: number, max: number, tag?: string): void => {
    if (length <= max || context.allowOversized) return
    const reason = `The ${what} has ${length} bytes and ISO 2709 allows ${max}. Write MARCXML, or allow oversized records`
    throw new MarcError(`${what}-too-long`, reason, { tag })
  }
  const encode = (record: MarcRecord): Uint8Array => {
    const leader = withConstants(writeLeader(record, context))
    const { bytes: source, tags, starts } = (!context.charset && pack(record)) || transcode(record, data, context)
    const base = LEADER_LENGTH + tags.length * ENTRY_LENGTH + 1
    const length = base + starts[tags.length] + 1
    out.reserve(length)
    const { bytes, view } = out
    for (let at = 0; at < LEADER_LENGTH; at++) bytes[at] = leader.charCodeAt(at)
    for (let index = 0, at = LEADER_LENGTH; index < tags.length; index++, at += ENTRY_LENGTH) {
      const tag = tags[index]
      const size = starts[index + 1] - starts[index]
      if (size > MAX_FIELD) checkLength('field', size, MAX_FIELD, tagText(tag))
      // With no subfield, only the tag tells a reader whether two bytes are a value or indicators.
      if (size <= 3 && tag >= DATA_FIELD !== /^(?!00)\d{3}/.test(tagText(tag))) {
        context.lossy('field-kind', 'The field will be read back as the other kind of field', tagText(tag))
      }
      view.setInt32(at, tag << 8)
      put(bytes, at + 3, 4, size, MAX_FIELD)
      put(bytes, at + 7, 5, starts[index], MAX_RECORD)
    }
    checkLength('record', length, MAX_RECORD)
    put(bytes, 0, 5, length, MAX_RECORD)
    put(bytes, 12, 5, base, MAX_RECORD)
    bytes[base - 1] = FIELD_TERMINATOR
    bytes.set(source.subarray(0, starts[tags.length]), base)
    bytes[length - 1] = RECORD_TERMINATOR
    return bytes.subarray(0, length)
  }
  return { encode, stateless: true }
}
