// The fast way in: compact marc-in-json with its keys in the usual order goes straight to packed bytes.
// It gives up on any other spelling, and JSON.parse takes that record instead.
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
import { flagSpecial } from './packed.ts'

// {"leader":"…","fields":[{"001":"ex1"},{"245":{"ind1":"1","ind2":"0","subfields":[{"a":"Tide"}]}}]}
const LEADER = /* @__PURE__ */ asciiWord('{"leader')
const IND1 = /* @__PURE__ */ asciiWord('"ind1":"')
const IND2 = /* @__PURE__ */ asciiWord('"ind2":"')
const TO_SUBFIELDS = /* @__PURE__ */ asciiWord('","subfi')
const SUBFIELDS_OPEN = /* @__PURE__ */ asciiWord('fields":')
const HEAD = /^\{"leader":"([ !#-[\]-~]{24})","fields":\[$/
const HEAD_LENGTH = 47

// Short runs of punctuation, as big-endian numbers.
const BRACE_QUOTE = 0x7b22
const QUOTE_COMMA = 0x222c
const QUOTE_COLON = 0x223a
const QUOTE_BRACE = 0x227d
const BRACKET_BRACE = 0x5d7d

const utf8 = /* @__PURE__ */ new TextDecoder()
const isPlain = (byte: number): boolean => byte >= 0x20 && byte < 0x7f && byte !== 0x22 && byte !== 0x5c

class Scanner {
  readonly out = new ByteBuffer()
  bytes: Uint8Array = this.out.bytes
  view = this.out.view
  at = 0

  /** Copies a string's text, four bytes at a time, and moves past the `"}` that ends it. */
  value(at: number): boolean {
    const { view, out } = this
    const target = out.view
    let { length } = out
    for (;;) {
      const four = view.getInt32(at, true)
      target.setInt32(length, four, true)
      const special = flagSpecial(four) | (four & 0x80808080)
      const plain = special === 0 ? 4 : firstFlagged(special)
      at += plain
      length += plain
      if (special === 0) continue
      out.length = length
      this.at = at + 2
      if (view.getUint16(at) === QUOTE_BRACE) return true
      const size = view.getUint8(at) === 0x5c ? this.escape(at) : this.character(at)
      if (!size) return false
      at += size
      length = out.length
    }
  }

  /** Copies a character beyond ASCII. Returns its size, or 0. */
  character(at: number): number {
    const size = this.bytes[at] > 0x7f ? utf8Length(this.bytes, at) : 0
    this.out.view.setInt32(this.out.length, this.view.getInt32(at))
    this.out.length += size
    return size
  }

  /** Copies an escaped character. Returns the escape's size, or 0 for the rare ones. */
  escape(at: number): number {
    const { bytes, out } = this
    const byte = bytes[at + 1]
    if (byte === 0x22 || byte === 0x5c || byte === 0x2f || byte === 0x6e) {
      out.bytes[out.length++] = byte === 0x6e ? 0x0a : byte
      return 2
    }
    const code = byte === 0x75 ? Number(`0x${utf8.decode(bytes.subarray(at + 2, at + 6))}0`) / 16 : 0
    if (!(code >= 0x20) || code >> 11 === 0x1b || at + 6 > bytes.length) return 0
    out.append(String.fromCharCode(code))
    return 6
  }

  /** Reads a data field from its `"ind1"` on. */
  dataField(at: number): boolean {
    const { view, out } = this
    const ind1 = view.getUint8(at + 8)
    const ind2 = view.getUint8(at + 19)
    const isUsual =
      view.getFloat64(at, true) === IND1 &&
      view.getUint16(at + 9) === QUOTE_COMMA &&
      view.getFloat64(at + 11, true) === IND2 &&
      view.getFloat64(at + 20, true) === TO_SUBFIELDS &&
      view.getFloat64(at + 26, true) === SUBFIELDS_OPEN &&
      view.getUint8(at + 34) === 0x5b
    if (!isUsual || !isPlain(ind1) || !isPlain(ind2)) return false
    out.view.setUint16(out.length, (ind1 << 8) | ind2)
    out.length += 2
    this.at = at + 34
    do {
      at = this.at + 1
      const code = view.getUint8(at + 2)
      if (view.getUint16(at) !== BRACE_QUOTE || view.getInt32(at + 2) << 8 !== 0x223a2200 || !isPlain(code))
        return false
      out.view.setUint16(out.length, 0x1f00 | code)
      out.length += 2
      if (!this.value(at + 6)) return false
    } while (view.getUint8(this.at) === 0x2c)
    this.at += 3
    return view.getUint16(this.at - 3) === BRACKET_BRACE && view.getUint8(this.at - 1) === 0x7d
  }

  /** Reads the fields, from the `[` before them to the end of the record. */
  fields(tags: number[], starts: number[]): boolean {
    const { view, out } = this
    do {
      const at = this.at + 1
      const tag = view.getInt32(at + 2) >>> 8
      const opener = view.getUint8(at + 7)
      if (view.getUint16(at) !== BRACE_QUOTE || view.getUint16(at + 5) !== QUOTE_COLON) return false
      if (flagSpecial(tag | 0x30000000) | ((tag + 0x010101) & 0x808080)) return false
      if (!(opener === 0x7b ? this.dataField(at + 8) : opener === 0x22 && this.value(at + 8))) return false
      out.bytes[out.length++] = 0x1e
      tags.push(opener === 0x7b ? tag | DATA_FIELD : tag)
      starts.push(out.length)
    } while (view.getUint8(this.at) === 0x2c)
    this.at += 2
    return view.getUint16(this.at - 2) === BRACKET_BRACE
  }
}

const scanner = /* @__PURE__ */ new Scanner()

/** Delivers the record at `start` if it is plain. Returns its end, 0 if it is not plain, or -1 to wait for more. */
export function scanRecord({ bytes, view, offset, ended }: InputWindow, start: number, context: DecodeContext): number {
  const isUtf8 = context.charset ? context.charset.name === 'utf-8' : !context.sample
  if (view.getFloat64(start, true) !== LEADER || !isUtf8) return 0
  const leader = HEAD.exec(utf8.decode(bytes.subarray(start, start + HEAD_LENGTH)))?.[1]
  if (!leader) return 0
  const { out } = scanner
  const tags: number[] = []
  const starts = [0]
  scanner.bytes = bytes
  scanner.view = view
  scanner.at = start + HEAD_LENGTH - 1
  out.length = 0
  out.reserve(bytes.length - start + 16)
  if (!scanner.fields(tags, starts)) return !ended && scanner.at + 50 > bytes.length ? -1 : 0
  const packed = { bytes: keepBytes(out.subarray()), tags, starts }
  context.record(offset + start, bytes.subarray(start, scanner.at), () => packedRecord(leader, packed))
  return scanner.at
}
