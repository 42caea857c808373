// The fast way out: packed bytes to marc-in-json bytes, with no field objects and no strings.
// Punctuation is stored eight bytes at a time. A store may run past its text, and the next one covers the excess.
import type { MarcRecord } from '@marc/core'
import { asciiWord, ByteBuffer, DATA_FIELD, firstFlagged, pack } from '@marc/core/codec'

// {"245":{"ind1":"1","ind2":"0","subfields":[{"a":"Tide"},{"c":"Ruiz"}]}},
const CONTROL_OPEN = /* @__PURE__ */ asciiWord('{"000":"')
const DATA_OPEN = /* @__PURE__ */ asciiWord('{"000":{')
const IND1 = /* @__PURE__ */ asciiWord('"ind1":"')
const TO_IND2 = /* @__PURE__ */ asciiWord('0","ind2')
const TO_SUBFIELDS = /* @__PURE__ */ asciiWord('":"0","s')
const UBFIELDS = /* @__PURE__ */ asciiWord('ubfields')
const FIRST_CODE = /* @__PURE__ */ asciiWord('":[{"0":')
const NEXT_CODE = /* @__PURE__ */ asciiWord('"},{"0":')
const DATA_CLOSE = /* @__PURE__ */ asciiWord('"}]}},')
const CONTROL_CLOSE = /* @__PURE__ */ asciiWord('"},')

const needsEscape = (byte: number): boolean => byte === 0x22 || byte === 0x5c

/** The top bit of each byte that is below 20, `"` or `\`. The lowest one is exact. */
export const flagSpecial = (four: number): number =>
  ((four - 0x20202020) | ((four ^ 0x22222222) - 0x01010101) | ((four ^ 0x5c5c5c5c) - 0x01010101)) & 0x80808080

function putEscape(byte: number, view: DataView, length: number): number {
  const text = JSON.stringify(String.fromCharCode(byte))
  for (let index = 1; index < text.length - 1; index++) view.setUint8(length++, text.charCodeAt(index))
  return length
}

/** Writes a field's values and the punctuation between them. Returns the new length, or -1 for a rare code. */
function putValues(source: DataView, at: number, view: DataView, length: number): number {
  for (;;) {
    const four = source.getInt32(at, true)
    view.setInt32(length, four, true)
    const special = flagSpecial(four) & ~four
    const plain = special === 0 ? 4 : firstFlagged(special)
    at += plain
    length += plain
    if (special === 0) continue
    const byte = source.getUint8(at++)
    if (byte === 0x1e) return length
    if (byte === 0x1f) {
      const code = source.getUint8(at++)
      if (needsEscape(code)) return -1
      view.setFloat64(length, NEXT_CODE, true)
      view.setUint8(length + 5, code)
      view.setUint8(length + 8, 0x22)
      length += 9
    } else if (needsEscape(byte)) {
      view.setUint16(length, 0x5c00 | byte)
      length += 2
    } else length = putEscape(byte, view, length)
  }
}

const out = /* @__PURE__ */ new ByteBuffer()

/** A record as one line of marc-in-json, unless it holds something that the plain writer must deal with. */
export function writePacked(record: MarcRecord, leader: string, suffix: string): Uint8Array | undefined {
  const packed = pack(record)
  if (!packed?.tags.length) return undefined
  const { bytes, tags, starts } = packed
  out.length = 0
  out.append(`{"leader":${JSON.stringify(leader)},"fields":[`)
  out.reserve(starts[tags.length] * 6 + tags.length * 64 + 16)
  const source = new DataView(bytes.buffer, bytes.byteOffset)
  const { view } = out
  let { length } = out
  for (let index = 0; index < tags.length; index++) {
    const tag = tags[index]
    const at = starts[index]
    const isData = tag >= DATA_FIELD
    if (flagSpecial(tag | 0x30000000)) return undefined
    view.setFloat64(length, isData ? DATA_OPEN : CONTROL_OPEN, true)
    view.setInt32(length + 2, (tag << 8) | 0x22)
    if (isData) {
      if (bytes[at + 2] !== 0x1f || needsEscape(bytes[at]) || needsEscape(bytes[at + 1]) || needsEscape(bytes[at + 3]))
        return undefined
      view.setFloat64(length + 8, IND1, true)
      view.setFloat64(length + 16, TO_IND2, true)
      view.setFloat64(length + 24, TO_SUBFIELDS, true)
      view.setFloat64(length + 32, UBFIELDS, true)
      view.setFloat64(length + 40, FIRST_CODE, true)
      view.setUint8(length + 16, bytes[at])
      view.setUint8(length + 27, bytes[at + 1])
      view.setUint8(length + 45, bytes[at + 3])
      view.setUint8(length + 48, 0x22)
    }
    length = isData ? putValues(source, at + 4, view, length + 49) : putValues(source, at, view, length + 8)
    if (length < 0) return undefined
    view.setFloat64(length, isData ? DATA_CLOSE : CONTROL_CLOSE, true)
    length += isData ? 6 : 3
  }
  out.length = length - 1
  out.append(`]}${suffix}`)
  return out.subarray()
}
