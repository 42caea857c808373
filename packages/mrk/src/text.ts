import { type Charset, type DecodeContext, type Field, MarcError, MarcRecord } from '@marc/core'
import {
  chooseRecordCharset,
  declaredEncoding,
  decodeText,
  decodeWith,
  FORMAT_TAGS,
  markAsDecoded,
  parseField,
  readLeader,
} from '@marc/core/codec'
import { bytesOf, SYNTAX } from './mnemonics.ts'

const MNEMONIC = /\{(\w+)\}/g

/** The tag of a line, and enough of its content to hold the encoding that it declares. */
const START_OF_FIELD = /=(LDR|\d{3}) {2}(.{0,48})/g

const utf8 = /* @__PURE__ */ new TextDecoder()

/** What a record says of its family and its encoding, read before that encoding is known. */
function outlineOf(text: string): MarcRecord {
  const outline = new MarcRecord()
  for (const [, tag, content] of text.matchAll(START_OF_FIELD)) {
    const plain = content.replaceAll('\\', ' ').replaceAll('$', '\x1f')
    if (tag === 'LDR' || tag === '000') outline.leader = plain
    else if (FORMAT_TAGS.includes(tag)) outline.fields.push(parseField(tag, plain))
  }
  return outline
}

/** A field's tag and content in ISO 2709's layout, with its mnemonics not yet expanded. */
export interface Entry {
  tag: string
  content: string
}

/** Turns a record's bytes and mnemonics into Unicode. */
export class RecordText {
  /** Whether the record's characters beyond ASCII are really MARC-8 bytes. */
  #isRaw = false

  constructor(readonly context: DecodeContext) {}

  decode(bytes: Uint8Array): string {
    const charset = this.#legacyCharset(bytes)
    this.#isRaw = charset?.name === 'marc8'
    if (!charset) return decodeText(bytes, this.context)
    if (!this.#isRaw) return decodeWith(charset, bytes, this.context)
    return Array.from(bytes, (byte) => String.fromCharCode(byte))
      .join('')
      .replace(/^\xef\xbb\xbf/, '')
  }

  /** Editors save UTF-8 whatever the record says, so its label counts only for other bytes, and only with its plugin. */
  #legacyCharset(bytes: Uint8Array): Charset | undefined {
    const { charset, registry, fromText } = this.context
    if (charset) return charset.name === 'marc8' ? charset : undefined
    const text = fromText ? '' : utf8.decode(bytes)
    if (!text.includes('\ufffd') || !registry.findCharset('marc8')) return undefined
    return chooseRecordCharset(bytes, outlineOf(text), this.context)
  }

  /** Builds the record that was decoded last. */
  record(leader: string | undefined, entries: Entry[]): MarcRecord {
    const record = new MarcRecord(readLeader(leader?.replace(MNEMONIC, syntaxOnly), this.context))
    const isMarc8 = this.#isRaw || (declaredEncoding(record) === 'marc8' && !this.context.charset)
    const fieldOf = ({ tag, content }: Entry): Field =>
      parseField(tag, this.#expand(content, isMarc8, tag), this.context)
    record.fields = entries.map(fieldOf)
    markAsDecoded(record)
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
