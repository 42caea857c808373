import type { Charset, DecodeContext, Decoder } from '../contract.ts'
import { utf8Encoder } from '../utf8.ts'
import { chooseCharset, decodeWith } from './encodings.ts'

/** UTF-16 and UTF-32, by the byte order mark or by the zeros around the first, ASCII, characters. */
export function wideEncoding([a, b, c, d]: Uint8Array): `utf-${16 | 32}${'le' | 'be'}` | undefined {
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le'
  if (a === 0xfe && b === 0xff) return 'utf-16be'
  if (a && b === 0 && d === 0) return c ? 'utf-16le' : 'utf-32le'
  if (a === 0 && d) return b ? (c ? undefined : 'utf-16be') : c === 0 || c === 0xfe ? 'utf-32be' : undefined
}

/** Returns a function from chunks, and finally from none, to text. The platform has no UTF-32 decoder. */
function wideDecoder(encoding: string): (chunk?: Uint8Array) => string {
  if (encoding.startsWith('utf-16')) {
    const decoder = new TextDecoder(encoding)
    return (chunk) => decoder.decode(chunk, { stream: !!chunk })
  }
  const unit = new DataView(new ArrayBuffer(4))
  let filled = 0
  return (chunk) => {
    let text = chunk || !filled ? '' : '\ufffd'
    for (const byte of chunk ?? []) {
      unit.setUint8(filled++, byte)
      if (filled < 4) continue
      const code = unit.getUint32(0, encoding === 'utf-32le')
      text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code)
      filled = 0
    }
    return text
  }
}

/** The head of a text format's input as text, for `sniff`: in any Unicode encoding, without leading blanks or mark. */
export function headText(head: Uint8Array): string {
  const wide = wideEncoding(head)
  return (wide ? wideDecoder(wide)(head) : new TextDecoder().decode(head)).trimStart()
}

/** Lets a decoder of UTF-8 take UTF-16 and UTF-32 too. Offsets then count the bytes of the UTF-8 form. */
export function anyUnicode(context: DecodeContext, decoder: Decoder): Decoder {
  let first: number[] | undefined = []
  let widen: ((chunk?: Uint8Array) => string) | undefined
  let warned = false
  const pass = (chunk?: Uint8Array): void => {
    const text = widen?.(chunk)
    if (!warned && text?.includes('\ufffd')) {
      warned = true
      context.invalidBytes('The UTF-16 or UTF-32 input has a broken character or U+FFFD')
    }
    const bytes = text === undefined ? chunk : utf8Encoder.encode(text)
    if (bytes) decoder.push(bytes)
  }
  const begin = (head: Uint8Array): void => {
    const wide = context.part?.offset ? undefined : wideEncoding(head)
    first = undefined
    if (wide) {
      widen = wideDecoder(wide)
      context.fromText = true
      context.charset = undefined
    }
    pass(head)
  }
  return {
    push(chunk) {
      const taken = first ? chunk.subarray(0, 4 - first.length) : undefined
      if (first && taken && first.push(...taken) === 4) begin(Uint8Array.from(first))
      if (!first) pass(chunk.subarray(taken?.length))
    },
    end() {
      if (first) begin(Uint8Array.from(first))
      pass()
      decoder.end()
    },
  }
}

/** Built in, because text files from Windows are too common to need a plugin. Node 20's own decoder gets it wrong. */
const WINDOWS_1252: Charset = {
  uri: 'https://www.iana.org/assignments/charset-reg/windows-1252',
  name: 'windows-1252',
  decode(bytes) {
    const upper = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
    return new TextDecoder('utf-16le', { ignoreBOM: true })
      .decode(Uint16Array.from(bytes))
      .replace(/[\x80-\x9f]/g, (control) => upper[control.charCodeAt(0) - 0x80])
  },
}

/** The charset that a text file declares. As in browsers, Latin-1 and ASCII mean Windows-1252. */
function declaredCharset(label: string, context: DecodeContext): Charset | undefined {
  const western = /^(iso.?8859.?1|latin.?1|(windows|cp).?1252|(us.)?ascii)$/i.test(label)
  return western ? WINDOWS_1252 : context.registry.findCharset(label)
}

/**
 * The text of one record of a text format. Bytes that should be UTF-8 and are not, and the other way round, are read
 * as what they look like, and that is reported.
 */
export function decodeText(bytes: Uint8Array, context: DecodeContext, declared = 'utf-8'): string {
  const label = context.fromText || /^utf.?(8|16|32)/i.test(declared) ? 'utf-8' : declared
  const legacy = label === 'utf-8' ? WINDOWS_1252 : (declaredCharset(label, context) ?? label)
  const charset = chooseCharset(
    bytes,
    label === 'utf-8' || typeof legacy === 'string' ? label : legacy.name,
    legacy,
    context,
  )
  return decodeWith(charset, bytes, context)
}
