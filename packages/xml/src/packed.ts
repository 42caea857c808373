// The fast way out: packed bytes to XML bytes, with no field objects and no strings.
// Markup is stored eight bytes at a time. A store may run past its text, and the next one covers the excess.
import { asciiWord, type ByteBuffer, DATA_FIELD, firstFlagged, type PackedFields } from '@marc/core/codec'

const words = (text: string): Float64Array => Float64Array.from(text.match(/.{1,8}/gs) ?? [], asciiWord)

const CONTROL_OPEN = /* @__PURE__ */ words('<controlfield tag="')
const CONTROL_CLOSE = /* @__PURE__ */ words('</controlfield>')
const DATA_OPEN = /* @__PURE__ */ words('<datafield tag="000" ind1="0" ind2="0"><subfield code="0">')
const NEXT_SUBFIELD = /* @__PURE__ */ words('</subfield><subfield code="0">')
const DATA_CLOSE = /* @__PURE__ */ words('</subfield></datafield>')
const AMP = /* @__PURE__ */ asciiWord('&amp;')
const LT = /* @__PURE__ */ asciiWord('&lt;')
const GT = /* @__PURE__ */ asciiWord('&gt;')

/** Whether a byte of a tag, indicator or code would need escaping. */
const isMarkup = (byte: number): boolean => byte === 0x22 || byte === 0x26 || (byte | 2) === 0x3e

function put(view: DataView, at: number, markup: Float64Array): void {
  for (let index = 0; index < markup.length; index++) view.setFloat64(at + index * 8, markup[index], true)
}

/** Writes a field's values and the markup between them. Returns the new length, or -1 for a rare character. */
function putValues(source: DataView, at: number, view: DataView, length: number): number {
  for (;;) {
    const four = source.getInt32(at, true)
    view.setInt32(length, four, true)
    // The top bit of each byte that is below 20, `<`, `>` or `&`, or is EF, which may start a noncharacter.
    const ascii =
      (four - 0x20202020) | (((four | 0x02020202) ^ 0x3e3e3e3e) - 0x01010101) | ((four ^ 0x26262626) - 0x01010101)
    const special = ((ascii & ~four) | (((four ^ 0xefefefef) - 0x01010101) & four)) & 0x80808080
    const plain = special === 0 ? 4 : firstFlagged(special)
    at += plain
    length += plain
    if (special === 0) continue
    const byte = source.getUint8(at++)
    if (byte === 0x1e) return length
    if (byte === 0x1f) {
      const code = source.getUint8(at++)
      if (isMarkup(code)) return -1
      put(view, length, NEXT_SUBFIELD)
      view.setUint8(length + 27, code)
      length += 30
    } else if (byte === 0x26 || (byte | 2) === 0x3e) {
      view.setFloat64(length, byte === 0x26 ? AMP : byte === 0x3c ? LT : GT, true)
      length += byte === 0x26 ? 5 : 4
    } else if (byte < 0x20 ? byte === 0x09 || byte === 0x0a : byte !== 0xef || source.getUint16(at) < 0xbfbe) length++
    else return -1
  }
}

/** Writes a record into `out`, unless it holds something that the plain writer must deal with. */
export function writePacked(head: string, { bytes, tags, starts }: PackedFields, out: ByteBuffer): boolean {
  out.length = 0
  out.append(head)
  out.reserve(starts[tags.length] * 15 + tags.length * 96 + 32)
  const source = new DataView(bytes.buffer, bytes.byteOffset)
  const { view } = out
  let { length } = out
  for (let index = 0; index < tags.length; index++) {
    const tag = tags[index]
    const at = starts[index]
    if (isMarkup(tag & 0xff) || isMarkup((tag >> 8) & 0xff) || isMarkup((tag >> 16) & 0xff)) return false
    if (tag < DATA_FIELD) {
      put(view, length, CONTROL_OPEN)
      view.setInt32(length + 19, (tag << 8) | 0x22)
      view.setUint8(length + 23, 0x3e)
      length = putValues(source, at, view, length + 24)
      if (length < 0) return false
      put(view, length, CONTROL_CLOSE)
      length += 15
      continue
    }
    if (bytes[at + 2] !== 0x1f || isMarkup(bytes[at]) || isMarkup(bytes[at + 1]) || isMarkup(bytes[at + 3]))
      return false
    put(view, length, DATA_OPEN)
    view.setInt32(length + 16, (tag << 8) | 0x22)
    view.setUint8(length + 27, bytes[at])
    view.setUint8(length + 36, bytes[at + 1])
    view.setUint8(length + 55, bytes[at + 3])
    length = putValues(source, at + 4, view, length + 58)
    if (length < 0) return false
    put(view, length, DATA_CLOSE)
    length += 23
  }
  out.length = length
  out.append('</record>\n')
  return true
}
