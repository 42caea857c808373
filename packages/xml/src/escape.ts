import type { EncodeContext } from '@marc/core'
import { textOf } from './markup.ts'

/** What XML 1.0 cannot hold even as a reference (2.2, production Char). */
export const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Cs}]/gu

export const ENTITIES = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
])

export const codePoint = (character: string): string =>
  `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`

const BEYOND_PLAIN_TEXT = /[^ -~]|[&<>]/
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
const reference = (character: string): string => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`

/** Text as element content. A character that XML forbids is left out and reported. */
export function escapeXml(text: string, context: EncodeContext, tag?: string): string {
  // One test is quicker than two replacements.
  if (!BEYOND_PLAIN_TEXT.test(text)) return text
  const allowed = text.replace(FORBIDDEN, (character) => {
    context.lossy('unwritable-character', `XML cannot hold ${codePoint(character)}; left out. JSON keeps it`, tag)
    return ''
  })
  // A parser would turn a bare carriage return into a line feed.
  return allowed.replace(/[&<>\r]/g, reference)
}

/** Text as an attribute's value, where a parser would also turn tabs and line feeds into spaces. */
export function escapeAttribute(text: string, context: EncodeContext, tag: string): string {
  return escapeXml(text, context, tag).replace(/["\t\n]/g, reference)
}

/** Undoes one level of escaping of ASCII. It works on bytes, so that the document's encoding does not matter. */
export function unescapeBytes(bytes: Uint8Array): Uint8Array {
  const out = new Uint8Array(bytes.length)
  let length = 0
  for (let at = 0; at < bytes.length; at++) {
    const [whole, number, name] = (bytes[at] === 0x26 && /^&(?:#(x?\w+)|(\w+));/.exec(textOf(bytes, at, at + 8))) || []
    const code = name ? ENTITIES.get(name)?.charCodeAt(0) : Number(`0${number}`)
    const known = whole && code && code < 0x80
    out[length++] = known ? code : bytes[at]
    if (known) at += whole.length - 1
  }
  return out.subarray(0, length)
}
