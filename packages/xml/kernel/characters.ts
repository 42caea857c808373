import { byteAt, LINE_FEED, SPACE, TAB } from '../../core/kernel/bytes'

export const APOSTROPHE: u8 = 0x27
export const SLASH: u8 = 0x2f
export const COLON: u8 = 0x3a
export const LESS_THAN: u8 = 0x3c
export const EQUALS: u8 = 0x3d
export const GREATER_THAN: u8 = 0x3e

/** XML cannot hold U+FFFE and U+FFFF (2.2, production Char). In UTF-8 they are EF BF BE and EF BF BF. */
export const LEAD_OF_NONCHARACTERS: u8 = 0xef
export const FIRST_NONCHARACTER: u32 = 0xfffe
export const LAST_NONCHARACTER: u32 = 0xffff

/** Whether the byte at `at` starts what cannot stand in text as it is: a noncharacter, or most controls. */
export function isForbiddenAt(at: usize): bool {
  const byte = byteAt(at)
  if (byte === LEAD_OF_NONCHARACTERS) return byteAt(at + 1) === 0xbf && byteAt(at + 2) >= 0xbe
  return byte < SPACE && byte !== TAB && byte !== LINE_FEED
}
