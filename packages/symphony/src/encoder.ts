import { type EncodeContext, type Encoder, MarcError, type MarcRecord } from '@marc/core'
import { ByteBuffer, encodeWith, formatFields, writeLeader } from '@marc/core/codec'
import { BOUNDARY, isControlTag } from './syntax.ts'

function writable(text: string, isData: boolean, tag: string, context: EncodeContext): string {
  const oneLine = text.replace(/[\r\n]/g, ' ').replaceAll(BOUNDARY, ` ${BOUNDARY.slice(1)}`)
  const clean = isData ? oneLine.replaceAll('|', ' ') : oneLine
  if (clean === text) return text
  const message = 'A flat file cannot hold a line break, a document boundary, or | in a data field; a blank was written'
  context.lossy('unwritable-character', message, tag)
  return clean
}

/** Whether the tag, or for a tag of letters the layout, gives the field back as the kind that it is. */
function keepsKind(tag: string, text: string, isData: boolean): boolean {
  if (isControlTag(tag)) return !isData || (text.slice(0, 2) !== '  ' && text.length > 2)
  return isData || !/^\d+$/.test(tag)
}

/** Writes the whole leader and wraps no line, since the short forms lose what they leave out. */
export function encoder(context: EncodeContext): Encoder {
  const out = new ByteBuffer()
  const append = (text: string, tag: string): void =>
    out.append(context.charset ? encodeWith(text, context, tag) : text)
  const encode = (record: MarcRecord): Uint8Array => {
    out.length = 0
    out.append(`${BOUNDARY}\nFORM=MARC\n.000. |a${writeLeader(record, context)}\n`)
    for (const [at, { tag, text }] of formatFields(record, context).entries()) {
      const isData = 'subfields' in record.fields[at]
      const isWritable = /^\d{3}$/.test(tag) ? tag !== '000' : /^\w{3}$/.test(tag) && (!isData || text.length > 2)
      if (!isWritable)
        throw new MarcError('bad-tag', 'A flat file cannot hold this field. Change or remove it', { tag })
      if (!keepsKind(tag, text, isData)) {
        context.lossy('field-kind', 'The field will be read back as the other kind of field', tag)
      }
      const [lead, ...subfields] = writable(text, isData, tag, context).split('\x1f')
      out.append(isData ? `.${tag}. ` : `.${tag}. |a`)
      append(lead, tag)
      for (const subfield of subfields) {
        out.append(`|${subfield[0]}`)
        append(subfield.slice(1), tag)
      }
      out.append('\n')
    }
    return out.subarray()
  }
  return { encode, stateless: true }
}
