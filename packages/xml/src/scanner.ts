// The fast way in: a plain record goes from XML bytes to packed bytes in one pass, with no strings and no tree.
// It gives up on anything that it would have to think about, and fast-xml-parser takes that record instead.
import type { DecodeContext } from '@marc/core'
import {
  asciiWord,
  ByteBuffer,
  DATA_FIELD,
  firstFlagged,
  type InputWindow,
  keepBytes,
  packedRecord,
  utf8Length,
} from '@marc/core/codec'
import { ENTITIES, FORBIDDEN } from './escape.ts'
import { matches, textOf } from './markup.ts'

const SUBFIELD = /* @__PURE__ */ asciiWord('subfield')
const D_CODE = /* @__PURE__ */ asciiWord('d code="')
const UBFIELD_END = /* @__PURE__ */ asciiWord('ubfield>')
const DATAFIEL = /* @__PURE__ */ asciiWord('datafiel')
const LD_TAG = /* @__PURE__ */ asciiWord('ld tag="')
const IND1 = /* @__PURE__ */ asciiWord('" ind1="')
const IND2 = /* @__PURE__ */ asciiWord('" ind2="')
const TAFIELD_END = /* @__PURE__ */ asciiWord('tafield>')
/** `">` as a little-endian pair. */
const QUOTE_CLOSE = 0x3e22

const isSpace = (byte: number): boolean => byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09

/** Printable ASCII that means itself in an attribute. */
const isPlain = (byte: number): boolean =>
  byte >= 0x20 && byte < 0x7f && byte !== 0x22 && byte !== 0x26 && byte !== 0x3c

/** The starts of attributes that hold nothing of the record. */
const IGNORED = ['xmlns', 'xsi:schemaLocation=', 'id=']
const IGNORED_ON_RECORD = [...IGNORED, 'type=', 'format=']

class Scanner {
  readonly out = new ByteBuffer()
  bytes: Uint8Array = this.out.bytes
  view = this.out.view
  at = 0
  allowUtf8 = true
  /** Where the record's own prefix stands and how long it is, colon included. Its parts must have the same. */
  prefixAt = 0
  prefixLength = 0
  // What the last start tag said: -1 for an attribute that it lacks.
  tag = -1
  ind1 = -1
  ind2 = -1
  code = -1
  isEmpty = false

  skipSpace(): void {
    const { view } = this
    let { at } = this
    while (isSpace(view.getUint8(at))) at++
    this.at = at
  }

  /** Moves past blanks, `<` or `</`, and the prefix. Returns 1 for a start tag, 2 for an end tag, else 0. */
  open(): number {
    this.skipSpace()
    const { view } = this
    if (view.getUint8(this.at) !== 0x3c) return 0
    const kind = view.getUint8(this.at + 1) === 0x2f ? 2 : 1
    this.at += kind
    for (let index = 0; index < this.prefixLength; index++) {
      if (view.getUint8(this.at++) !== view.getUint8(this.prefixAt + index)) return 0
    }
    return kind
  }

  take(text: string): boolean {
    const found = matches(this.bytes, this.at, text)
    if (found) this.at += text.length
    return found
  }

  /** Reads the rest of a start tag, with its attributes in any order and either quotes. It must have `count` of MARC's. */
  attributes(count: number, ignored = IGNORED): boolean {
    const { bytes } = this
    this.tag = this.ind1 = this.ind2 = this.code = -1
    for (let found = 0; ; ) {
      const before = this.at
      this.skipSpace()
      this.isEmpty = this.take('/>')
      if (this.isEmpty || this.take('>')) return found === count
      const name = this.at
      while (bytes[this.at] > 0x2c && bytes[this.at] !== 0x3d && (bytes[this.at] | 2) !== 0x3e) this.at++
      const quote = bytes[this.at + 1]
      if (before === name || !this.take('=') || (quote !== 0x22 && quote !== 0x27)) return false
      const value = ++this.at
      while (isPlain(bytes[this.at]) && bytes[this.at] !== quote) this.at++
      if (bytes[this.at++] !== quote) return false
      if (this.attribute(name, value, this.at - 1 - value)) found++
      else if (!ignored.some((other) => matches(bytes, name, other))) return false
    }
  }

  attribute(name: number, value: number, length: number): boolean {
    const { bytes } = this
    if (matches(bytes, name, 'tag=') && length === 3 && this.tag < 0) this.tag = this.view.getInt32(value) >>> 8
    else if (matches(bytes, name, 'ind1=') && length === 1 && this.ind1 < 0) this.ind1 = bytes[value]
    else if (matches(bytes, name, 'ind2=') && length === 1 && this.ind2 < 0) this.ind2 = bytes[value]
    else if (matches(bytes, name, 'code=') && length === 1 && this.code < 0) this.code = bytes[value]
    else return false
    return true
  }

  /** Copies a reference's character. Returns the position after it, or 0. */
  reference(at: number): number {
    const [whole, number, name] = /^&(?:#(x[\da-fA-F]+|\d+)|([a-z]+));/.exec(textOf(this.bytes, at, at + 12)) ?? []
    const code = Number(`0${number}`)
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name ?? '')
    if (!whole || !character || character.search(FORBIDDEN) >= 0) return 0
    this.out.append(character)
    return at + whole.length
  }

  /** Copies text up to the next `<`, four bytes at a time. */
  text(): boolean {
    const { view, out } = this
    const target = out.view
    let { at } = this
    let { length } = out
    for (;;) {
      const four = view.getInt32(at, true)
      target.setInt32(length, four, true)
      // The top bit of each byte that is above 7F, below 20, `<` or `&`.
      const special =
        (four | (four - 0x20202020) | ((four ^ 0x3c3c3c3c) - 0x01010101) | ((four ^ 0x26262626) - 0x01010101)) &
        0x80808080
      const plain = special === 0 ? 4 : firstFlagged(special)
      at += plain
      length += plain
      if (special === 0) continue
      this.at = at
      out.length = length
      if (view.getUint8(at) === 0x3c) return true
      if (!this.unusual()) return false
      at = this.at
      length = out.length
    }
  }

  /** Copies a reference, a tab, a line feed or a character beyond ASCII. */
  unusual(): boolean {
    const { bytes, at, out } = this
    if (bytes[at] === 0x26) {
      this.at = this.reference(at) || at
      return this.at > at
    }
    const isNoncharacter = bytes[at] === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] > 0xbd
    const size =
      bytes[at] > 0x7f
        ? this.allowUtf8 && !isNoncharacter
          ? utf8Length(bytes, at)
          : 0
        : +(bytes[at] === 0x0a || bytes[at] === 0x09)
    out.view.setInt32(out.length, this.view.getInt32(at))
    out.length += size
    this.at += size
    return size > 0
  }

  /** Reads a subfield from its name on. The usual spelling takes three comparisons. */
  subfield(): boolean {
    const { view, out, at } = this
    if (view.getFloat64(at, true) !== SUBFIELD) return false
    let code = view.getUint8(at + 15)
    let isEmpty = false
    if (view.getFloat64(at + 7, true) === D_CODE && view.getUint16(at + 16, true) === QUOTE_CLOSE && isPlain(code))
      this.at += 18
    else {
      this.at += 8
      if (!this.attributes(1) || this.code < 0) return false
      ;({ code, isEmpty } = this)
    }
    out.view.setUint16(out.length, 0x1f00 | code)
    out.length += 2
    if (isEmpty) return true
    if (!this.text() || this.open() !== 2) return false
    this.at += 9
    return view.getUint8(this.at - 9) === 0x73 && view.getFloat64(this.at - 8, true) === UBFIELD_END
  }

  /** Reads a data field from its name on. Returns its entry for `PackedFields.tags`, or -1. */
  dataField(): number {
    const { view, out, at } = this
    this.tag = view.getInt32(at + 15) >>> 8
    this.ind1 = view.getUint8(at + 26)
    this.ind2 = view.getUint8(at + 35)
    this.isEmpty = false
    const isUsual =
      view.getFloat64(at + 7, true) === LD_TAG &&
      view.getFloat64(at + 18, true) === IND1 &&
      view.getFloat64(at + 27, true) === IND2 &&
      view.getUint16(at + 36, true) === QUOTE_CLOSE &&
      (this.tag & 0xf0f0f0) === 0x303030 &&
      !((this.tag + 0x060606) & 0x404040) &&
      isPlain(this.ind1) &&
      isPlain(this.ind2)
    this.at += isUsual ? 38 : 8
    if (!isUsual && !(this.take('d') && this.attributes(3) && (this.tag | this.ind1 | this.ind2) >= 0)) return -1
    const tag = this.tag | DATA_FIELD
    out.view.setUint16(out.length, (this.ind1 << 8) | this.ind2)
    out.length += 2
    if (this.isEmpty) return tag
    let kind = this.open()
    for (; kind === 1; kind = this.open()) if (!this.subfield()) return -1
    this.at += 10
    const closes = view.getUint16(this.at - 10) === 0x6461 && view.getFloat64(this.at - 8, true) === TAFIELD_END
    return kind === 2 && closes ? tag : -1
  }

  /** Reads the leader or a control field from its name on. */
  simple(name: string, attributeCount: number): boolean {
    if (!this.take(name) || !this.attributes(attributeCount)) return false
    return this.isEmpty || (this.text() && this.open() === 2 && this.take(name) && this.take('>'))
  }

  /** Reads a record from its `<` on. */
  record(tags: number[], starts: number[]): string | undefined {
    const { bytes, view, out } = this
    this.prefixAt = this.at + 1
    let colon = this.prefixAt
    while (bytes[colon] > 0x3e || (bytes[colon] > 0x2f && bytes[colon] < 0x3a)) colon++
    this.prefixLength = bytes[colon] === 0x3a ? colon + 1 - this.prefixAt : 0
    if (this.open() !== 1 || !this.take('record') || !this.attributes(0, IGNORED_ON_RECORD) || this.isEmpty)
      return undefined
    if (this.open() !== 1 || !this.simple('leader', 0)) return undefined
    const leader = textOf(out.bytes, 0, out.length)
    if (out.length !== 24 || /[^ -~]/.test(leader)) return undefined
    out.length = 0
    let kind = this.open()
    for (; kind === 1; kind = this.open()) {
      const tag =
        view.getFloat64(this.at, true) === DATAFIEL ? this.dataField() : this.simple('controlfield', 1) ? this.tag : -1
      if (tag < 0) return undefined
      out.bytes[out.length++] = 0x1e
      tags.push(tag)
      starts.push(out.length)
    }
    return kind === 2 && this.take('record>') ? leader : undefined
  }
}

const scanner = /* @__PURE__ */ new Scanner()

/** Delivers the record at `start` if it is plain. Returns its end, 0 if it is not plain, or -1 to wait for more. */
export function scanRecord(window: InputWindow, start: number, isUtf8: boolean, context: DecodeContext): number {
  const { bytes, view, offset, ended } = window
  const { out } = scanner
  const tags: number[] = []
  const starts = [0]
  scanner.bytes = bytes
  scanner.view = view
  scanner.at = start
  scanner.allowUtf8 = context.charset ? context.charset.name === 'utf-8' : isUtf8 && !context.sample
  out.length = 0
  out.reserve(bytes.length - start + 16)
  const leader = scanner.record(tags, starts)
  const end = scanner.at
  if (!leader) return !ended && tags.length && end + 40 > bytes.length ? -1 : 0
  const packed = { bytes: keepBytes(out.subarray()), tags, starts }
  context.record(offset + start, bytes.subarray(start, end), () => packedRecord(leader, packed))
  return end
}
