import type { Charset, DecodeContext, EncodeContext } from '../contract.ts'
import { MarcError } from '../problem.ts'
import { utf8Charset, utf8Encoder } from '../utf8.ts'

/** An escape sequence that picks a set, in MARC-8 and in the other members of ISO 2022's family. */
const ESCAPE = /\x1b[$(),\-bgps]/

/** A character cut short by the end of a value, and the bytes FE and FF, speak for no other encoding than UTF-8. */
const isExcused = (byte: number, at: number, bytes: Uint8Array): boolean =>
  byte < 0x80 || byte > 0xfd || (byte < 0xe0 ? !(bytes[at + 1] > 0x1f) : bytes[at + 1] >> 6 === 2)

/** Valid UTF-8 seldom comes about by chance, so where the label agrees, a little outweighs much damage. */
function isUtf8(bytes: Uint8Array, valid: number, invalid: number, declared: string): boolean {
  return declared === 'utf-8' ? invalid <= valid * 8 || bytes.every(isExcused) : invalid <= valid
}

/**
 * The charset for a record. The caller's choice comes first, then the evidence of the bytes, then what the record
 * declares. A guess is reported. Bytes that are not UTF-8 are taken for `legacy`, unless that charset disowns them.
 */
export function chooseCharset(
  bytes: Uint8Array,
  declared: string,
  legacy: string | Charset,
  context: DecodeContext,
): Charset {
  const legacyName = typeof legacy === 'string' ? legacy : legacy.name
  const find = (name: string): Charset | undefined =>
    name === legacyName && typeof legacy !== 'string' ? legacy : context.registry.findCharset(name)
  context.encoding = context.charset?.name ?? declared
  if (context.charset) return context.charset
  let invalid = 0
  const onInvalid = (): string => {
    invalid++
    return '\ufffd'
  }
  const text = utf8Charset.decode(bytes, onInvalid, String)
  const high = text.replace(/[\0-\x7f]+/g, '')
  let name = legacyName
  let fits: boolean | 'maybe' = true
  if (!high) {
    // Plain ASCII is the same in every charset, and needs no plugin.
    const switchesSets = ESCAPE.test(text) && (name === 'marc8' || name === declared)
    if (!switchesSets && !(declared === 'marc8' && /&#x\w+;/i.test(text))) return utf8Charset
  } else if (isUtf8(bytes, high.length - invalid, invalid, declared)) name = 'utf-8'
  else fits = find(name)?.sniff?.(bytes) ?? true
  if (!fits || (fits !== true && name !== declared)) name = 'windows-1252'
  if (name !== declared || fits !== true) {
    context.repaired(
      'encoding-guessed',
      `Read as ${name} by a guess; the label is ${declared}. If the text looks wrong, name its encoding`,
    )
  }
  context.encoding = name
  const charset = find(name)
  if (charset) return charset
  throw new MarcError(
    'missing-charset',
    `The text is in ${name}. Install and register @marc/${/marc8|5426/.test(name) ? 'marc8' : 'codepages'}`,
  )
}

/** Bytes to text, with any damage reported. */
export function decodeWith(charset: Charset, bytes: Uint8Array, context: DecodeContext, tag?: string): string {
  return charset.decode(
    bytes,
    (message) => context.invalidBytes(message, tag),
    (message) => context.repaired('damaged-text', message, { tag }),
  )
}

/** Text to bytes in the charset being written, with any loss reported. */
export function encodeWith(text: string, context: EncodeContext, tag?: string): Uint8Array {
  const { charset } = context
  const lost = (character: string): void =>
    context.lossy(
      'unwritable-character',
      `${charset?.name} has no ${JSON.stringify(character)}; replaced. Use UTF-8`,
      tag,
    )
  return charset?.encode?.(text, lost) ?? utf8Encoder.encode(text)
}
