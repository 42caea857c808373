import { MarkedText } from './marks.ts'
import { ANSEL, ASCII, type CharacterSet, CONTROLS, characterSet, EAST_ASIAN, ESCAPE } from './tables.ts'

const TERMINATOR = 0x1e
const DELIMITER = 0x1f
const AMPERSAND = 0x26
const REFERENCE = /^&#x(d[89ab][\da-f]{2});&#x(d[c-f][\da-f]{2});|^&#x([\da-f]{1,6});/i

const latin = /* @__PURE__ */ new TextDecoder()
const slice = (bytes: Uint8Array, start: number, end: number): string => latin.decode(bytes.subarray(start, end))
export const hex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ')

/** The character that `&#xXXXX;` at `at` stands for, and the reference's length. One that is no text stays as it is. */
function referenceAt(bytes: Uint8Array, at: number): [string, number] | undefined {
  const [whole, high, low, single] = (bytes[at + 1] === 0x23 && REFERENCE.exec(slice(bytes, at, at + 16))) || []
  const points = (high ? [high, low] : [single]).map((digits) => Number.parseInt(digits, 16))
  if (!whole || points[0] > 0x10ffff) return undefined
  const character = String.fromCodePoint(...points)
  return /[\x1d-\x1f\p{Cs}]/u.test(character) ? undefined : [character, whole.length]
}

class Marc8Decoder {
  readonly text = new MarkedText()
  /** The final bytes of the sets in G0 and G1. */
  sets = [ASCII, ANSEL]

  constructor(
    readonly bytes: Uint8Array,
    readonly invalid: (message: string) => string,
    readonly repaired: (message: string) => void,
  ) {}

  /** Takes whatever starts at `at`, and returns where it ends. */
  next(at: number): number {
    const { bytes, text } = this
    const byte = bytes[at]
    if (byte === ESCAPE) return this.escape(at)
    if (byte === DELIMITER || byte === TERMINATOR) return this.separator(at)
    if (byte < 0x7f && this.sets[0] === ASCII) return this.ascii(at)
    const control = byte <= 0x20 ? String.fromCharCode(byte) : CONTROLS.get(byte)
    if (!control) return this.graphic(at, characterSet(this.sets[byte >> 7]))
    text.base(control)
    return at + 1
  }

  /** The default sets come back at each field and subfield, whose code is ASCII whatever was active. */
  separator(at: number): number {
    this.text.endValue(this.repaired)
    this.text.base(String.fromCharCode(this.bytes[at]))
    this.sets[0] = ASCII
    this.sets[1] = ANSEL
    if (this.bytes[at] === TERMINATOR || this.bytes[at + 1] !== AMPERSAND) return at + 1
    this.text.base('&')
    return at + 2
  }

  ascii(at: number): number {
    const { bytes, text } = this
    const reference = bytes[at] === AMPERSAND && referenceAt(bytes, at)
    if (reference) {
      text.base(reference[0])
      return at + reference[1]
    }
    text.base(String.fromCharCode(bytes[at]))
    return text.ascii(bytes, at + 1)
  }

  graphic(at: number, set: CharacterSet | undefined): number {
    const { bytes, text } = this
    const width = this.sets[bytes[at] >> 7] === EAST_ASIAN ? 3 : 1
    let end = at
    let code = 0
    do code = (code << 8) | (bytes[end++] & 0x7f)
    while (end - at < width && bytes[end] >= 0x20)
    const character = set?.characters.get(code)
    if (character && set?.marks.has(character)) text.mark(character)
    else text.base(character ?? this.invalid(`MARC-8 has no character ${hex(bytes.subarray(at, end))}`))
    return end
  }

  /** ESC, then intermediate bytes (20 to 2F) that choose G0 or G1, then the final byte that names the set. */
  escape(at: number): number {
    const { bytes } = this
    let end = at + 1
    while (bytes[end] > 0x20 && bytes[end] < 0x30 && end < at + 4) end++
    let middle = ''
    for (let inside = at + 1; inside < end; inside++) middle += String.fromCharCode(bytes[inside])
    const hasFinal = bytes[end] >= 0x30 && bytes[end] < 0x7f
    const final = hasFinal ? String.fromCharCode(bytes[end]) : ''
    if (!middle && /[gbps]/.test(final)) this.sets[0] = final === 's' ? ASCII : final
    else if (final && /^(\$?[(,)-]!?|\$)$/.test(middle)) this.sets[/[)-]/.test(middle) ? 1 : 0] = final
    else {
      this.repaired(
        `A broken MARC-8 escape sequence was dropped: ${hex(bytes.subarray(at, middle && final ? end + 1 : end))}`,
      )
      if (!middle || !final) return end
    }
    return end + 1
  }
}

export function decode(
  bytes: Uint8Array,
  invalid: (message: string) => string,
  repaired: (message: string) => void,
): string {
  const decoder = new Marc8Decoder(bytes, invalid, repaired)
  for (let at = 0; at < bytes.length; ) at = decoder.next(at)
  decoder.text.endValue(repaired)
  return decoder.text.toString()
}
