import { ControlField, type EncodeContext, type Encoder, type Field, MarcError, type MarcRecord } from '@marc/core'
import { ByteBuffer, encodeWith, formatFields, parseField, writeLeader } from '@marc/core/codec'
import { hasCaretsForBlanks, hasHyphensForBlanks, isControlTag } from './blanks.ts'
import { addedFormat } from './fmt.ts'
import { continues, splitLongField } from './long-fields.ts'

const NUMBER_LENGTH = 9
const SYSTEM_NUMBER = /^\d{9}$/
const LONGEST_RECORD = 45_000

function writable(text: string, tag: string, record: MarcRecord, context: EncodeContext): string {
  const reserved = text.includes('^') && hasCaretsForBlanks(tag, record) ? /[\r\n^]/g : /[\r\n]/g
  // A dollar as a code, or after another, would be read as part of a delimiter.
  const clean = text.replace(reserved, ' ').replace(/(?<=[$\x1f])\$/g, ' ')
  if (clean === text) return text
  const message = 'Aleph sequential cannot hold $$, a line break, or ^ in coded data; a blank was written'
  context.lossy('unwritable-character', message, tag)
  return clean
}

/** The fields as they will be written, with any loss reported. */
function writableFields(record: MarcRecord, context: EncodeContext): Field[] {
  const fields = formatFields(record, context).map(({ tag, text }, at) => {
    if (tag === 'LDR' || !/^\w{3}$/.test(tag)) {
      throw new MarcError('bad-tag', 'Aleph sequential cannot hold this tag. Change or remove the field', { tag })
    }
    const isData = 'subfields' in record.fields[at]
    const readsAsData = text.includes('\x1f') || (/^\d{3}$/.test(tag) && !isControlTag(tag))
    if (isData !== readsAsData)
      context.lossy('field-kind', 'The field will be read back as the other kind of field', tag)
    const clean = writable(text, tag, record, context)
    return isData ? parseField(tag, clean) : new ControlField(tag, clean)
  })
  for (const { tag } of fields.filter((field, at) => continues(field, fields[at - 1]))) {
    context.lossy('unwritable-character', 'The $9 with carets will join this field to the one before', tag)
  }
  return fields
}

/** FMT, the leader and the other fields, in the order in which Aleph has them. */
function inAlephOrder(record: MarcRecord, context: EncodeContext): Field[] {
  const leader = writeLeader(record, context)
  if (leader.includes('^') || hasHyphensForBlanks(leader)) {
    context.lossy('bad-leader', 'The carets or hyphens in the leader will be read back as blanks')
  }
  const fields = writableFields(record, context)
  const at = fields.findIndex(({ tag }) => tag === 'FMT')
  if (at > 0) context.lossy('field-order', 'FMT was moved to the start of the record, where loaders need it', 'FMT')
  const [format] = at < 0 ? [new ControlField('FMT', addedFormat(leader))] : fields.splice(at, 1)
  return [format, new ControlField('LDR', leader), ...fields]
}

function appendField(out: ByteBuffer, number: string, field: Field, context: EncodeContext): void {
  const { tag } = field
  const appendValue = (value: string): void => out.append(context.charset ? encodeWith(value, context, tag) : value)
  if (!('subfields' in field)) {
    out.append(`${number} ${tag}   L `)
    appendValue(tag === 'LDR' || isControlTag(tag) ? field.value.replaceAll(' ', '^') : field.value)
    out.append('\n')
    return
  }
  for (const piece of splitLongField(field.subfields)) {
    out.append(`${number} ${tag}${field.ind1}${field.ind2} L `)
    for (const { code, value } of piece) {
      out.append(`$$${code}`)
      appendValue(value)
    }
    out.append('\n')
  }
}

export function encoder(context: EncodeContext): Encoder {
  const out = new ByteBuffer()
  let count = 0
  let previous = ''
  /** A 001 of nine digits is taken for the system number. Neighbours never share a number, as that would join them. */
  const numberFor = ({ id = '' }: MarcRecord): string => {
    const counted = [++count, count + 1].map((number) => String(number).padStart(NUMBER_LENGTH, '0'))
    previous = [id, ...counted].find((number) => SYSTEM_NUMBER.test(number) && number !== previous) ?? id
    return previous
  }
  return {
    encode(record) {
      const fields = inAlephOrder(record, context)
      const number = numberFor(record)
      out.length = 0
      for (const field of fields) appendField(out, number, field, context)
      if (out.length > LONGEST_RECORD) {
        context.repaired('record-too-long', `The record has ${out.length} bytes; Aleph refuses over about 45,000`)
      }
      return out.subarray()
    },
  }
}
