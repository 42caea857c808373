import { type EncodeContext, type Encoder, MarcError, type MarcRecord } from '@marc/core'
import { ByteBuffer, encodeWith, formatFields, writeLeader } from '@marc/core/codec'
import { encodeByKernel } from '@marc/core/kernel'
import { kernel } from './kernel.ts'
import { BASE_ADDRESS_AT, LEADER_LENGTH, MAX_FIELD, MAX_RECORD, NUMBER_WIDTH } from './layout.ts'
import { withConstants } from './leader.ts'

/** Two indicators and a terminator. */
const EMPTY_DATA_FIELD = 3
const DATA_TAG = /^(?!00)\d{3}/

/** A number with as many digits as the greatest that its slot holds, or zeros if it does not fit. */
const digits = (value: number, max: number): string => String(value > max ? 0 : value).padStart(String(max).length, '0')

function checkLength(what: string, length: number, max: number, context: EncodeContext, tag?: string): void {
  if (length <= max || context.allowOversized) return
  const reason = `The ${what} has ${length} bytes and ISO 2709 allows ${max}. Write MARCXML, or allow oversized records`
  throw new MarcError(`${what}-too-long`, reason, { tag })
}

/** Puts the fields in `data`, and returns their directory. */
function layOut(record: MarcRecord, data: ByteBuffer, context: EncodeContext): string {
  const entries = formatFields(record, context).map(({ tag, text }, index) => {
    const offset = data.length
    data.append(encodeWith(text, context, tag))
    data.append('\x1e')
    const length = data.length - offset
    checkLength('field', length, MAX_FIELD, context, tag)
    // With no subfield, only the tag tells a reader whether two bytes are a value or indicators.
    if (length <= EMPTY_DATA_FIELD && 'subfields' in record.fields[index] !== DATA_TAG.test(tag)) {
      context.lossy('field-kind', 'The field will be read back as the other kind of field', tag)
    }
    return tag + digits(length, MAX_FIELD) + digits(offset, MAX_RECORD)
  })
  return `${entries.join('')}\x1e`
}

function withLengths(leader: string, length: number, base: number): string {
  const between = leader.slice(NUMBER_WIDTH, BASE_ADDRESS_AT)
  return digits(length, MAX_RECORD) + between + digits(base, MAX_RECORD) + leader.slice(BASE_ADDRESS_AT + NUMBER_WIDTH)
}

export function encoder(context: EncodeContext): Encoder {
  const data = new ByteBuffer()
  const out = new ByteBuffer()
  function carefully(record: MarcRecord, leader: string): Uint8Array {
    data.length = out.length = 0
    const directory = layOut(record, data, context)
    data.append('\x1d')
    const base = LEADER_LENGTH + directory.length
    checkLength('record', base + data.length, MAX_RECORD, context)
    out.append(withLengths(withConstants(leader), base + data.length, base) + directory)
    out.append(data.subarray())
    return out.subarray()
  }
  const leaderOf = (record: MarcRecord): string => writeLeader(record, context)
  return { stateless: true, ...encodeByKernel({ kernel: context.charset ? undefined : kernel, leaderOf, carefully }) }
}
