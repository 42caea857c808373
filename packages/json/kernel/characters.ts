import { QUOTE } from '../../core/kernel/bytes'
import { controls, either, equal } from '../../core/kernel/vectors'

export const BACKSPACE: u8 = 0x08
export const FORM_FEED: u8 = 0x0c
export const SLASH: u8 = 0x2f
export const COLON: u8 = 0x3a
export const OPEN_BRACKET: u8 = 0x5b
export const BACKSLASH: u8 = 0x5c
export const CLOSE_BRACKET: u8 = 0x5d
export const OPEN_BRACE: u8 = 0x7b
export const CLOSE_BRACE: u8 = 0x7d

/** The bytes that cannot stand in a string as they are (RFC 8259, 7). The controls include MARC's separators. */
export function special(bytes: v128): v128 {
  return either(controls(bytes), either(equal(bytes, QUOTE), equal(bytes, BACKSLASH)))
}
