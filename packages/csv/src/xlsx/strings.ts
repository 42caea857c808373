// Most programs keep each text once, in a list, and put its number in the cells.
import { overLimit } from './errors.ts'
import { unescaped } from './escapes.ts'
import { Pages } from './pages.ts'
import type { Parts } from './parts.ts'

/** Gathers a text from its runs, each with its own font. `rPh` has a reading aid for Japanese, which is no part of it. */
export class RichText {
  #text = ''
  #isInText = false
  #isInReading = false

  open(name: string): void {
    if (name === 'rPh') this.#isInReading = true
    this.#isInText = name === 't' && !this.#isInReading
  }

  close(name: string): void {
    if (name === 'rPh') this.#isInReading = false
    this.#isInText = false
  }

  add(text: string): void {
    if (this.#isInText) this.#text += text
  }

  take(): string {
    const text = unescaped(this.#text)
    this.#text = ''
    return text
  }
}

/** The list may unpack to so many times the record limit, or its default: 1 GiB. */
const RECORDS_OF_TEXT = 64
const USUAL_RECORD_LIMIT = 16 << 20

/** The list, as UTF-8, which takes a fraction of the memory that strings would. */
export class SharedStrings {
  readonly #bytes = new Pages()
  /** Where each text starts, and where the last ends. */
  readonly #starts = [0]
  readonly #utf8 = new TextDecoder('utf-8', { ignoreBOM: true })

  constructor(parts: Parts, part: string | undefined, maxRecordBytes: number) {
    if (!part) return
    const limit = Math.max(maxRecordBytes, USUAL_RECORD_LIMIT) * RECORDS_OF_TEXT
    if ((parts.sizeOf(part) ?? 0) > limit) throw overLimit("The workbook's text", limit)
    const text = new RichText()
    const encoder = new TextEncoder()
    parts.read(part, {
      unit: 'si',
      open: (name) => text.open(name),
      text: (piece) => text.add(piece),
      close: (name) => {
        text.close(name)
        if (name !== 'si') return
        this.#bytes.append(encoder.encode(text.take()))
        this.#starts.push(this.#bytes.length)
      },
    })
  }

  at(index: number): string | undefined {
    if (!(index in this.#starts && index + 1 in this.#starts)) return undefined
    const start = this.#starts[index]
    return this.#utf8.decode(this.#bytes.read(start, this.#starts[index + 1] - start))
  }
}
