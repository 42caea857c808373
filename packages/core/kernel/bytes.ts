// Names for the bytes that more than one kernel looks for.

export const TAB: u8 = 0x09
export const LINE_FEED: u8 = 0x0a
export const CARRIAGE_RETURN: u8 = 0x0d
export const ESCAPE: u8 = 0x1b
export const RECORD_TERMINATOR: u8 = 0x1d
export const FIELD_TERMINATOR: u8 = 0x1e
export const DELIMITER: u8 = 0x1f
export const SPACE: u8 = 0x20
export const QUOTE: u8 = 0x22
export const NUMBER_SIGN: u8 = 0x23
export const AMPERSAND: u8 = 0x26
export const COMMA: u8 = 0x2c
export const ZERO: u8 = 0x30
export const NINE: u8 = 0x39
export const SEMICOLON: u8 = 0x3b
export const DELETE: u8 = 0x7f

const CAPITAL_A: u8 = 0x41
const CAPITAL_F: u8 = 0x46
const SMALL_A: u8 = 0x61
const SMALL_F: u8 = 0x66

export function byteAt(at: usize): u8 {
  return load<u8>(at)
}

export function isPrintable(byte: u8): bool {
  return byte >= SPACE && byte < DELETE
}

/** What a digit up to F is worth. Any other byte is worth more than a digit of any base. */
export function digitValue(byte: u8): u32 {
  if (byte >= ZERO && byte <= NINE) return byte - ZERO
  if (byte >= CAPITAL_A && byte <= CAPITAL_F) return byte - CAPITAL_A + 10
  if (byte >= SMALL_A && byte <= SMALL_F) return byte - SMALL_A + 10
  return u32.MAX_VALUE
}
