// Finds the records in whatever XML surrounds them: a collection, OAI-PMH, SRU, a vendor's wrapper, or several documents.
import { type DecodeContext, type Decoder, MarcError, type MarcRecord } from '@marc/core'
import { anyUnicode, decodeText, type InputWindow, steppingDecoder } from '@marc/core/codec'
import { Document } from './document.ts'
import { unescapeBytes } from './escape.ts'
import { type Extent, extentOf } from './extent.ts'
import type { XmlFormat } from './format.ts'
import { LESS_THAN, type Markup, markupAt, nextTag, textOf } from './markup.ts'
import { attributesOf, parseElement } from './tree.ts'

/** Reads a record at `start` if it is plain. Returns its end, 0 if it is not plain, or -1 if more input is needed. */
export type Shortcut = (window: InputWindow, start: number, isUtf8: boolean, context: DecodeContext) => number

class Envelope {
  readonly document: Document
  /** Set while reading a document that another holds as text. */
  isInner = false

  constructor(
    readonly context: DecodeContext,
    readonly format: XmlFormat,
    readonly shortcut?: Shortcut,
  ) {
    this.document = new Document(context, format.collection)
  }

  step(window: InputWindow, start: number): number {
    const { context, document, format } = this
    if (window.bytes[start] <= 0x20) return start + 1
    if (window.bytes[start] !== LESS_THAN) return this.#text(window, start)
    const end = this.shortcut?.(window, start, context.fromText || document.prolog.encoding === 'utf-8', context)
    if (end && end > 0) document.record(format.record)
    if (end) return end
    const markup = markupAt(window, start)
    if (!markup) return -1
    if (markup.kind !== 'start' && markup.kind !== 'empty') return this.#markup(window, markup)
    // Fields whose record has lost its start tag are still a record.
    if (format.parts?.includes(markup.name))
      return this.#record(window, { kind: 'start', name: format.record, start, end: start })
    const child = markup.kind === 'start' ? nextTag(window, markup.end, false) : null
    if (child === undefined) return -1
    return this.#isRecord(markup, child) ? this.#record(window, markup) : this.#markup(window, markup)
  }

  /** OAI-PMH and SRU have a `record` of their own, and vendors rename MARC's, so the first child decides. */
  #isRecord({ name, kind }: Markup, child: Markup | null): boolean {
    const { parts, record } = this.format
    if (child && child.kind !== 'end' && parts?.includes(child.name)) return true
    if (name !== record) return false
    const isEmpty = kind === 'empty' || child?.kind === 'end' || (!child && !this.context.part)
    return !parts || child?.kind === 'broken' || (isEmpty && this.document.amongRecords)
  }

  #record(window: InputWindow, open: Markup): number {
    const { bytes, offset } = window
    const { context, document } = this
    const extent: Extent | undefined =
      open.kind === 'empty'
        ? { contentEnd: open.end, end: open.end }
        : extentOf(window, open.end, open.name, this.format)
    if (!extent) return -1
    const end = Math.max(extent.end, open.start + 1)
    context.record(offset + open.start, bytes.subarray(open.start, end), () => {
      const content = decodeText(bytes.subarray(open.end, extent.contentEnd), context, document.prolog.encoding)
      return this.#parse(textOf(bytes, open.start, open.end), content, extent)
    })
    document.record(open.name)
    document.isComplete ||= !!extent.fault && end === bytes.length
    return end
  }

  #parse(startTag: string, content: string, { fault }: Extent): MarcRecord {
    try {
      if (fault) throw new MarcError(fault.code, fault.reason)
      const element = parseElement(`<record>${content}</record>`, this.document.prolog.declaresEntities, this.context)
      return this.format.parse({ ...element, attributes: attributesOf(startTag) })
    } catch (error) {
      if (!(error instanceof MarcError)) throw error
      throw new MarcError(error.code, error.reason, { id: /tag=.001.>([^<]{1,40})</.exec(content)?.[1] })
    }
  }

  #skip({ bytes, offset }: InputWindow, { start, end }: Markup, code: string, reason: string): void {
    this.context.record(offset + start, bytes.subarray(start, end), () => {
      throw new MarcError(code, reason)
    })
  }

  #text({ bytes, offset, ended }: InputWindow, start: number): number {
    const next = bytes.indexOf(LESS_THAN, start)
    if (next < 0 && !ended) return -1
    const end = next < 0 ? bytes.length : next
    const text = textOf(bytes, start, Math.min(end, start + 40)).trim()
    this.document.hasText ||= text !== ''
    if (/^&(lt|#60|#x3c);/i.test(text)) this.#inner(unescapeBytes(bytes.subarray(start, end)), offset + start)
    else if (text && this.document.amongRecords && !this.isInner) {
      this.document.warn('stray-bytes', `Text between records was left out: ${JSON.stringify(text)}`, offset + start)
    }
    return end
  }

  /** Reads a document that is packed as text, as SRU's string packing does. */
  #inner(bytes: Uint8Array, offset: number): void {
    if (this.isInner || !textOf(bytes, 0, 4096).includes(this.format.record)) return
    const inner = new Envelope(this.context, this.format, this.shortcut)
    inner.isInner = true
    inner.document.prolog = { ...this.document.prolog }
    const decoder = steppingDecoder(this.context, (window, start) => inner.step({ ...window, offset }, start))
    decoder.push(bytes)
    decoder.end()
    this.document.records += inner.document.records
  }

  #markup(window: InputWindow, markup: Markup): number {
    const { bytes, offset } = window
    const { kind, name, start, end } = markup
    const { document } = this
    if (kind === 'cdata') this.#inner(bytes.subarray(start + 9, end - 3), offset + start)
    else if (kind === 'broken') this.#broken(window, markup)
    else if (name === '?xml' && !this.isInner) document.declaration(bytes.subarray(start, end), offset + start)
    else if (name === '!ENTITY') document.prolog.declaresEntities = true
    else if (kind !== 'comment' && kind !== 'other') {
      document.tag(markup, offset + start)
      if (document.isProtocol) this.#protocolTag(window, markup)
    }
    return end
  }

  /** Markup that the end of the input cuts short may have been the start of a record. */
  #broken(window: InputWindow, markup: Markup): void {
    const { part } = this.context
    if (part && !part.last) {
      if (markup.name.startsWith('<!'))
        throw new MarcError('cannot-split', 'A comment or CDATA section is too long to cut around. Read the file whole')
    } else if (
      window.ended &&
      markup.end === window.bytes.length &&
      !this.document.isComplete &&
      window.bytes[markup.start + 1] !== 0x2f
    ) {
      this.#skip(
        window,
        markup,
        'truncated-record',
        'The XML stops in the middle of markup. Get the file again from its source',
      )
      this.document.isComplete = true
    }
  }

  #protocolTag(window: InputWindow, markup: Markup): void {
    const { kind, name, start, end } = markup
    if (this.document.closesForeignRecord(markup)) {
      this.#skip(window, markup, 'foreign-record', 'The server sent a record in another schema. Ask it for MARCXML')
    } else if (kind !== 'end' && (name === 'error' || name === 'diagnostic')) {
      const code = /code=["']([^"']*)/.exec(textOf(window.bytes, start, end))?.[1] ?? name
      this.document.warn(
        'server-error',
        `The server answered with an error (${code}). Check the request`,
        window.offset + start,
      )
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
      envelope.document.end()
    },
  })
}

/** A decoder for records in XML. It deals with envelopes, encodings, references, damage and limits. */
export function xmlDecoder(context: DecodeContext, format: XmlFormat): Decoder {
  return envelopeDecoder(context, format)
}
