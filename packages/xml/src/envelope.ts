// Walks whatever XML surrounds the records: a collection, OAI-PMH, SRU, a vendor's wrapper, or several documents.
import { type DecodeContext, type Decoder, MarcError } from '@marc/core'
import { anyUnicode, decodeText, steppingDecoder, type Window } from '@marc/core/codec'
import { ENTITIES } from './escape.ts'
import { checkDepth, extentOf } from './extent.ts'
import type { XmlFormat } from './format.ts'
import { LESS_THAN, type Markup, markupAt, nextTag, textOf } from './markup.ts'
import { type Prolog, prologOf } from './prolog.ts'
import { parseElement } from './tree.ts'

/** Reads a record at `start` if it is plain. Returns its end, 0 if it is not plain, or -1 if more input is needed. */
export type Shortcut = (window: Window, start: number, isUtf8: boolean, context: DecodeContext) => number

const PROTOCOLS = ['OAI-PMH', 'searchRetrieveResponse']

/** Undoes one level of escaping of ASCII, on bytes, so that the document's encoding does not matter. */
function unescaped(bytes: Uint8Array): Uint8Array {
  const out = new Uint8Array(bytes.length)
  let length = 0
  for (let at = 0; at < bytes.length; at++) {
    const [whole, number, name] = (bytes[at] === 0x26 && /^&(?:#(x?\w+)|(\w+));/.exec(textOf(bytes, at, at + 8))) || []
    const code = name ? ENTITIES.get(name)?.charCodeAt(0) : Number(`0${number}`)
    const known = whole && code && code > 0x20 && code < 0x80
    out[length++] = known ? code : bytes[at]
    if (known) at += whole.length - 1
  }
  return out.subarray(0, length)
}

class Envelope {
  readonly #context: DecodeContext
  readonly #format: XmlFormat
  readonly #shortcut: Shortcut | undefined
  /** Set while reading a document that another holds as text. */
  readonly #isInner: boolean
  #prolog: Prolog
  #depth = 0
  #records = 0
  /** Whether the last markup closed a document. */
  #complete = false
  /** Whether the last markup was a record or a collection's tag, which no text should follow. */
  #amongRecords = false
  /** The count of records when a protocol's slot for one was opened. */
  #slotOpenedAt = -1

  constructor(context: DecodeContext, format: XmlFormat, shortcut?: Shortcut, outer?: Prolog) {
    this.#context = context
    this.#format = format
    this.#shortcut = shortcut
    this.#isInner = !!outer
    this.#prolog = outer ?? prologOf(context.part?.offset ? context.part.head : new Uint8Array())
  }

  step(window: Window, start: number): number {
    const { bytes } = window
    if (bytes[start] <= 0x20) return start + 1
    if (bytes[start] !== LESS_THAN) return this.#text(window, start)
    const isUtf8 = this.#context.fromText || this.#prolog.encoding === 'utf-8'
    const end = this.#shortcut?.(window, start, isUtf8, this.#context) ?? 0
    if (end) return end < 0 ? end : this.#recordEnded(end, this.#format.record)
    const markup = markupAt(window, start)
    if (!markup) return -1
    const { parts, record } = this.#format
    if (markup.kind === 'start' || markup.kind === 'empty') {
      if (parts?.includes(markup.name)) return this.#record(window, start, start, record)
      const child = markup.kind === 'start' ? nextTag(window, markup.end, false) : null
      if (child === undefined) return -1
      const isEmpty = markup.kind === 'empty' || child?.kind === 'end'
      const holdsParts = child && child.kind !== 'end' && parts?.includes(child.name)
      const byName =
        markup.name === record &&
        (!parts || child?.kind === 'broken' || (!child && this.#amongRecords && !this.#context.part))
      if (byName || holdsParts || (markup.name === record && isEmpty && this.#amongRecords)) {
        return this.#record(window, start, markup.kind === 'empty' ? -markup.end : markup.end, markup.name)
      }
    }
    this.#markup(window, markup)
    return markup.end
  }

  end(): void {
    const { part, charset } = this.#context
    const { root, encoding, declaresEntities } = this.#prolog
    if (part && !part.last) {
      const first = prologOf(part.head)
      const isAlike = first.declaresEntities === declaresEntities && (!root || root === first.root)
      if (isAlike && (charset || first.encoding === encoding)) return
      throw new MarcError(
        'cannot-split',
        'The file joins XML documents with different declarations or roots. Read it whole',
      )
    }
    if (root && !part && !this.#records && root !== this.#format.collection && !PROTOCOLS.includes(root)) {
      throw new MarcError(
        'not-marc',
        `The input is XML, but its <${root}> holds no MARC record. Check what was exported`,
      )
    }
    if (root && !this.#complete) {
      this.#context.repaired('truncated-file', `The XML stops before </${root}>. Check that no records are missing`)
    }
  }

  #skip(window: Window, start: number, end: number, code: string, reason: string): void {
    this.#context.record(window.offset + start, window.bytes.subarray(start, end), () => {
      throw new MarcError(code, reason)
    })
  }

  /** Reads the record whose content starts at `from`; a negative `from` is the end of an empty element. */
  #record(window: Window, start: number, from: number, name: string): number {
    const { bytes, offset } = window
    const extent =
      from < 0 ? { contentEnd: -from, end: -from, closed: true } : extentOf(window, from, name, this.#format)
    if (!extent) return -1
    const end = Math.max(extent.end, start + 1)
    this.#context.record(offset + start, bytes.subarray(start, end), () => {
      const content = decodeText(
        bytes.subarray(Math.abs(from), extent.contentEnd),
        this.#context,
        this.#prolog.encoding,
      )
      try {
        if (!extent.closed)
          throw new MarcError(
            'truncated-record',
            'The XML of the record breaks off before its end tag. Get it again from its source',
          )
        return this.#format.parse(
          parseElement(`<record>${content}</record>`, this.#prolog.declaresEntities, this.#context),
        )
      } catch (error) {
        if (!(error instanceof MarcError)) throw error
        throw new MarcError(error.code, error.reason, { id: /tag=.001.>([^<]{1,40})</.exec(content)?.[1] })
      }
    })
    this.#recordEnded(end, name)
    // A record that the end of the file cut short has been reported already.
    this.#complete ||= !extent.closed && end === bytes.length
    return end
  }

  #recordEnded(end: number, name: string): number {
    this.#records++
    this.#depth = 0
    this.#amongRecords = true
    this.#prolog.root ||= name
    this.#complete = this.#prolog.root === name || this.#complete
    return end
  }

  #text(window: Window, start: number): number {
    const { bytes, offset, ended } = window
    const next = bytes.indexOf(LESS_THAN, start)
    if (next < 0 && !ended) return -1
    const end = next < 0 ? bytes.length : next
    const text = textOf(bytes, start, Math.min(end, start + 40)).trim()
    if (/^&(lt|#60|#x3c);/i.test(text)) this.#inner(unescaped(bytes.subarray(start, end)), offset + start)
    else if (text && this.#amongRecords && !this.#isInner) {
      const place = { offset: offset + start + (this.#context.part?.offset ?? 0) }
      this.#context.repaired('stray-bytes', `Text between records was left out: ${JSON.stringify(text)}`, place)
    }
    return end
  }

  /** Reads a document that is packed as text, as SRU's string packing does. */
  #inner(bytes: Uint8Array, offset: number): void {
    if (this.#isInner || !textOf(bytes, 0, 4096).includes(this.#format.record)) return
    const inner = new Envelope(this.#context, this.#format, this.#shortcut, { ...this.#prolog })
    const decoder = steppingDecoder(this.#context, (window, start) => inner.step({ ...window, offset }, start))
    decoder.push(bytes)
    decoder.end()
    this.#records += inner.#records
  }

  #markup(window: Window, markup: Markup): void {
    const { bytes, offset } = window
    const { kind, name, start, end } = markup
    const { part } = this.#context
    if (kind === 'cdata') this.#inner(bytes.subarray(start + 9, end - 3), offset + start)
    else if (name === '?xml' && !this.#isInner) this.#declaration(bytes.subarray(start, end), offset + start)
    else if (name === '!ENTITY') this.#prolog.declaresEntities = true
    else if (kind === 'broken' && name.startsWith('<!') && part && !part.last) {
      throw new MarcError('cannot-split', 'A comment or CDATA section is too long to cut around. Read the file whole')
    } else if (
      kind === 'broken' &&
      end === bytes.length &&
      !(part && !part.last) &&
      !this.#complete &&
      bytes[start + 1] !== 0x2f
    ) {
      this.#skip(
        window,
        start,
        end,
        'truncated-record',
        'The XML stops in the middle of markup. Get the file again from its source',
      )
      this.#complete = true
    } else if (kind === 'start' || kind === 'end' || kind === 'empty') this.#tag(window, markup)
  }

  #declaration(bytes: Uint8Array, offset: number): void {
    const next = prologOf(bytes)
    if (this.#prolog.root && !this.#complete) {
      this.#context.repaired(
        'truncated-file',
        'A new XML document starts before the last one ends. Check that no records are missing',
        { offset: offset + (this.#context.part?.offset ?? 0) },
      )
    }
    this.#prolog = next
    this.#amongRecords = false
  }

  #tag(window: Window, { kind, name, start, end }: Markup): void {
    const prolog = this.#prolog
    const at = window.offset + start + (this.#context.part?.offset ?? 0)
    if (!prolog.root || (this.#complete && kind !== 'end' && !this.#depth)) prolog.root = name
    this.#depth = Math.max(0, this.#depth + (kind === 'start' ? 1 : kind === 'end' ? -1 : 0))
    checkDepth(this.#depth, at)
    this.#amongRecords = name === this.#format.collection
    this.#complete = kind !== 'start' && (name === prolog.root || name === this.#format.collection)
    if (!PROTOCOLS.includes(prolog.root)) return
    if (name === 'metadata' || name === 'recordData') {
      if (kind === 'end' && this.#slotOpenedAt === this.#records) {
        this.#skip(
          window,
          start,
          end,
          'foreign-record',
          'The server sent a record in another schema. Ask it for MARCXML',
        )
      }
      this.#slotOpenedAt = kind === 'start' ? this.#records : -1
    } else if (kind !== 'end' && (name === 'error' || name === 'diagnostic')) {
      const code = /code=["']([^"']*)/.exec(textOf(window.bytes, start, end))?.[1] ?? name
      this.#context.repaired('server-error', `The server answered with an error (${code}). Check the request`, {
        offset: at,
      })
    }
  }
}

export function envelopeDecoder(context: DecodeContext, format: XmlFormat, shortcut?: Shortcut): Decoder {
  const envelope = new Envelope(context, format, shortcut)
  const { push, end } = steppingDecoder(context, (window, start) => envelope.step(window, start))
  return anyUnicode(context, {
    push,
    end() {
      end()
      envelope.end()
    },
  })
}

/** A decoder for records in XML. It deals with envelopes, encodings, references, damage and limits. */
export function xmlDecoder(context: DecodeContext, format: XmlFormat): Decoder {
  return envelopeDecoder(context, format)
}
