import { type DecodeContext, type Decoder, type Field, MarcError, MarcRecord } from '@marc/core'
import { decodeText, decodeWith, isUnimarc, lineDecoder, parseField, readLeader } from '@marc/core/codec'
import { bytesOf, SYNTAX } from './mnemonics.ts'

const LEADER_LINE = /^\s*=(LDR|000)/
const MNEMONIC = /\{(\w+)\}/g

/** A blank line parts two records, unless the next field simply carries on in tag order. */
function startsRecord(line: string, previous: string, afterBlank: boolean): boolean {
  if (LEADER_LINE.test(line)) return true
  return (
    afterBlank &&
    !LEADER_LINE.test(previous) &&
    !(/^=\d{3} /.test(line) && previous[0] === '=' && line.slice(0, 4) > previous.slice(0, 4))
  )
}

/** Each line's tag and content, with wrapped lines joined. */
function entriesOf(lines: string[], context: DecodeContext): { tag: string; content: string }[] {
  const entries: { tag: string; content: string }[] = []
  for (const line of lines) {
    // Text that was copied from a web page has no-break spaces after the tag.
    const [, tag, content] = /^\s*=([ -~]{3})(?:[ \xa0]{1,2}|\t|$)(.*)/s.exec(line) ?? []
    const last = entries.at(-1)
    if (tag) entries.push({ tag, content })
    else if (last) {
      last.content += line
      context.repaired('wrapped-line', 'A line that starts no field was joined to the one before', { tag: last.tag })
    } else
      context.repaired('stray-bytes', `A line before the record was left out: ${JSON.stringify(line.slice(0, 40))}`)
  }
  if (entries.length) return entries
  throw new MarcError(
    'stray-bytes',
    `Lines that are no record were left out: ${JSON.stringify(lines[0]?.slice(0, 40))}`,
  )
}

/** A line's content in ISO 2709's layout. `$` and `\` are syntax only before the mnemonics are expanded. */
function withDelimiters(tag: string, content: string): string {
  const first = content.indexOf('$')
  const isControl = first < 0 || (tag.startsWith('00') && first !== 2)
  const split = isControl ? content.length : first
  return content.slice(0, split).replaceAll('\\', ' ') + content.slice(split).replaceAll('$', '\x1f')
}

class RecordParser {
  /** Whether the record's characters beyond ASCII are really MARC-8 bytes. */
  #isRaw = false

  constructor(readonly context: DecodeContext) {}

  decode(bytes: Uint8Array): string {
    const { charset, registry, fromText } = this.context
    const text = new TextDecoder().decode(bytes)
    const guessed =
      !fromText &&
      text.includes('\ufffd') &&
      /=(LDR|000) {2}.{9}[ \\]/.test(text) &&
      registry.findCharset('marc8')?.sniff?.(bytes) === true
    this.#isRaw = charset ? charset.name === 'marc8' : guessed
    if (!this.#isRaw) return decodeText(bytes, this.context)
    return Array.from(bytes, (byte) => String.fromCharCode(byte))
      .join('')
      .replace(/^\xef\xbb\xbf/, '')
  }

  parse(lines: string[]): MarcRecord {
    const entries = entriesOf(lines, this.context)
    const leader = entries.find(({ tag }) => tag === 'LDR' || tag === '000')
    const record = new MarcRecord(
      readLeader(leader?.content.replaceAll('\\', ' ').replace(MNEMONIC, syntaxOnly), this.context),
    )
    const isMarc8 = this.#isRaw || (record.characterCodingScheme === ' ' && !this.context.charset)
    const fieldOf = (tag: string, content: string): Field =>
      parseField(tag, this.#expand(withDelimiters(tag, content), isMarc8, tag), this.context)
    record.fields = entries.filter((entry) => entry !== leader).map(({ tag, content }) => fieldOf(tag, content))
    if (!isUnimarc(record)) record.characterCodingScheme = 'a'
    return record
  }

  #expand(text: string, isMarc8: boolean, tag: string): string {
    const named = text.includes('{') && [...text.matchAll(MNEMONIC)].some(([, name]) => bytesOf(name))
    const coded = isMarc8 && (this.#isRaw ? /[\x1b\x80-\xff]|&#x/ : /\x1b|&#x/).test(text)
    if (!named && !coded) return text.replace(MNEMONIC, syntaxOnly)
    // Unicode among the mnemonics passes through MARC-8 as references.
    const unicode = isMarc8 ? /[^\0-\x7f]/gu : /[^\0-\x7f]|&(?=#)/gu
    const ascii = this.#isRaw
      ? text
      : text.replace(unicode, (character) => `&#x${character.codePointAt(0)?.toString(16)};`)
    const expanded = ascii.replace(MNEMONIC, (whole, name: string) => bytesOf(name) ?? syntaxOnly(whole, name))
    const bytes = Uint8Array.from(expanded, (character) => character.charCodeAt(0))
    const charset = this.context.registry.findCharset('marc8')
    if (!charset)
      throw new MarcError('missing-charset', 'The mnemonics stand for MARC-8. Install and register @marc/marc8', {
        tag,
      })
    this.context.encoding = charset.name
    return decodeWith(charset, bytes, this.context, tag)
  }
}

/** Real files have bare braces, so an unknown name stays as it is. */
const syntaxOnly = (whole: string, name: string): string => SYNTAX.get(name) ?? whole

export function decoder(context: DecodeContext): Decoder {
  const parser = new RecordParser(context)
  return lineDecoder(context, {
    startsRecord,
    comment: '#',
    opening: '=LDR  ',
    decode: (bytes) => parser.decode(bytes),
    parse: (lines) => parser.parse(lines),
  })
}
