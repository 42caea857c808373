// Keeps track of the document around the records, to tell whether it is whole and whether it holds MARC at all.
import { type DecodeContext, MarcError } from '@marc/core'
import { MAX_DEPTH, TOO_DEEP } from './extent.ts'
import type { Markup } from './markup.ts'
import { type Prolog, prologOf } from './prolog.ts'

const PROTOCOLS = ['OAI-PMH', 'searchRetrieveResponse']

export class Document {
  prolog: Prolog
  records = 0
  /** Whether the last markup was a record or a collection's tag, which no text should follow. */
  amongRecords = false
  /** Whether nothing is left open, or the cut has been reported already. */
  isComplete = false
  hasText = false
  /** Counted from the last record, so that elements which damage left open do not add up. */
  #depth = 0
  /** The count of records when a protocol's slot for one was opened. */
  #slotOpenedAt = -1
  /** An element that stands where a record should, until it ends or a record is found in it. */
  #stranger: { name: string; offset: number } | undefined
  #hasStrangers = false

  constructor(
    readonly context: DecodeContext,
    readonly collection: string,
  ) {
    this.prolog = prologOf(context.part?.offset ? context.part.head : new Uint8Array())
  }

  /** Reports a repair outside any record. */
  warn(code: string, message: string, offset: number): void {
    this.context.repaired(code, message, { offset: offset + (this.context.part?.offset ?? 0) })
  }

  declaration(bytes: Uint8Array, offset: number): void {
    if (this.prolog.root && !this.isComplete) {
      this.warn(
        'truncated-file',
        'A new XML document starts before the last one ends. Check that no records are missing',
        offset,
      )
    }
    this.prolog = prologOf(bytes)
    this.amongRecords = false
  }

  record(name: string): void {
    this.records++
    this.#stranger = undefined
    this.#depth = 0
    this.amongRecords = true
    this.prolog.root ||= name
    this.isComplete ||= this.prolog.root === name
  }

  tag({ kind, name }: Markup, offset: number): void {
    const { prolog } = this
    if (!prolog.root || (this.isComplete && kind !== 'end' && !this.#depth)) prolog.root = name
    this.#depth = Math.max(0, this.#depth + (kind === 'start' ? 1 : kind === 'end' ? -1 : 0))
    if (this.#depth > MAX_DEPTH) throw new MarcError('limit-exceeded', TOO_DEEP, { offset })
    const isStranger = kind === 'start' && this.amongRecords && prolog.root === this.collection
    if (isStranger && name !== this.collection) this.#stranger = { name, offset }
    this.amongRecords = name === this.collection
    if (kind === 'end' && name === this.#stranger?.name) {
      this.warn('stray-bytes', `The element <${name}> holds no record of this format; left out`, this.#stranger.offset)
      this.#stranger = undefined
      this.#hasStrangers = this.amongRecords = true
    }
    this.isComplete = kind !== 'start' && (name === prolog.root || name === this.collection)
  }

  get isProtocol(): boolean {
    return PROTOCOLS.includes(this.prolog.root)
  }

  /** Whether this tag closes a protocol's slot for a record, with none found in it. */
  closesForeignRecord({ kind, name }: Markup): boolean {
    if (name !== 'metadata' && name !== 'recordData') return false
    const wasEmpty = kind === 'end' && this.#slotOpenedAt === this.records
    this.#slotOpenedAt = kind === 'start' ? this.records : -1
    return wasEmpty
  }

  end(): void {
    const { part, charset } = this.context
    const { root, encoding, declaresEntities } = this.prolog
    if (part && !part.last) {
      // The next part is read with what the file's head declares.
      const first = prologOf(part.head)
      const isAlike = first.declaresEntities === declaresEntities && (!root || root === first.root)
      if (isAlike && (charset || first.encoding === encoding)) return
      throw new MarcError(
        'cannot-split',
        'The file joins XML documents with different declarations or roots. Read it whole',
      )
    }
    if (
      !part &&
      !this.records &&
      (root || this.hasText) &&
      (root !== this.collection || this.#hasStrangers) &&
      !this.isProtocol
    ) {
      throw new MarcError(
        'not-marc',
        `The input is not MARC: ${root ? `its <${root}> holds no record` : 'it is not XML'}. Check what was exported`,
      )
    }
    if (root && !this.isComplete) {
      this.context.repaired('truncated-file', `The XML stops before </${root}>. Check that no records are missing`)
    }
  }
}
