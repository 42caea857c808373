import { type DecodeContext, type Field, MarcError, MarcRecord } from '@marc/core'
import { decodeText, decodeWith, isUnimarc, parseField, readLeader } from '@marc/core/codec'
import { bytesOf, SYNTAX } from './mnemonics.ts'

const MNEMONIC = /\{(\w+)\}/g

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

  /** Builds the record that was decoded last. */
  record(leader: string | undefined, entries: Entry[]): MarcRecord {
    const record = new MarcRecord(readLeader(leader?.replace(MNEMONIC, syntaxOnly), this.context))
    const isMarc8 = this.#isRaw || (record.characterCodingScheme === ' ' && !this.context.charset)
    const fieldOf = ({ tag, content }: Entry): Field =>
      parseField(tag, this.#expand(content, isMarc8, tag), this.context)
    record.fields = entries.map(fieldOf)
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
