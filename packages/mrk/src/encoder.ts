import { type EncodeContext, type Encoder, MarcError, type MarcRecord } from '@marc/core'
import { ByteBuffer, encodeWith, formatFields, parseField, writeLeader } from '@marc/core/codec'
import { mnemonicOf, SYNTAX } from './mnemonics.ts'

const ESCAPES = /* @__PURE__ */ new Map([...SYNTAX].map(([name, character]) => [character, `{${name}}`]))

const escapeSyntax = (text: string): string =>
  text.replace(/[$\\{}]|=(?=LDR {2})/g, (character) => ESCAPES.get(character) ?? character)

/** MARC-8 is written as ASCII: its bytes first, since those of a wide character may be `$` or `{`, then their names. */
function spelled(text: string, tag: string, context: EncodeContext): string {
  if (context.charset?.name !== 'marc8') {
    if (/[\r\n]/.test(text))
      context.lossy('unwritable-character', 'A line break has no notation in .mrk; a blank was written', tag)
    return escapeSyntax(text.replace(/[\r\n]/g, ' '))
  }
  const bytes = Array.from(encodeWith(text, context, tag), (byte) => String.fromCharCode(byte)).join('')
  return escapeSyntax(bytes).replace(/[\x1b\x80-\xff]/g, (byte) => mnemonicOf(byte.charCodeAt(0)))
}

export function encoder(context: EncodeContext): Encoder {
  const out = new ByteBuffer()
  const isCodePage = context.charset && context.charset.name !== 'marc8'
  const line = (tag: string, content: string): void => {
    const text = `=${tag}  ${content}\n`
    out.append(isCodePage ? encodeWith(text, context, tag) : text)
  }
  const encode = (record: MarcRecord): Uint8Array => {
    out.length = 0
    line('LDR', escapeSyntax(writeLeader(record, context)))
    for (const [at, { tag, text }] of formatFields(record, context).entries()) {
      if (tag === 'LDR' || tag === '000')
        throw new MarcError('bad-tag', 'In .mrk this tag starts a new record. Change or remove the field', { tag })
      if (text.length < 3 && 'subfields' in parseField(tag, text) !== 'subfields' in record.fields[at]) {
        context.lossy('field-kind', 'The field will be read back as the other kind of field', tag)
      }
      const [lead, ...subfields] = spelled(text, tag, context).split('\x1f')
      line(tag, [lead.replaceAll(' ', '\\'), ...subfields].join('$'))
    }
    out.append('\n')
    return out.subarray()
  }
  return { encode, stateless: true }
}
