// MARC-8 to UTF-8. It declines text that has anything to report. Each step returns where the next one starts.
import {
  AMPERSAND,
  byteAt,
  COMMA,
  DELETE,
  DELIMITER,
  digitValue,
  ESCAPE,
  FIELD_TERMINATOR,
  RECORD_TERMINATOR,
  SEMICOLON,
  SPACE,
} from '../../core/kernel/bytes'
import { reportProgress } from '../../core/kernel/progress'
import { after, NO_MATCH } from '../../core/kernel/text'
import { isCharacter } from '../../core/kernel/utf8'
import { atLeast, either, equal, first, VECTOR, vectorAt } from '../../core/kernel/vectors'
import {
  ANSEL,
  ASCII,
  CONTROLS,
  EAST_ASIAN,
  eastAsianCharacter,
  HALF,
  isKnownSet,
  MARK,
  oneByteCharacter,
  withoutTopBit,
} from './tables'
import { addLetter, addMark, advanceTo, endValue, hasMarks, out, startText } from './text'

const EXCLAMATION_MARK: u8 = 0x21
const DOLLAR: u8 = 0x24
const LEFT_PARENTHESIS: u8 = 0x28
const RIGHT_PARENTHESIS: u8 = 0x29
const HYPHEN: u8 = 0x2d
const MOST_HEX_DIGITS: usize = 6

/** The sets for the bytes below 80, and for those from 80 on. */
let g0 = ASCII
let g1 = ANSEL

// ESC g   ESC ( N   ESC ) ! E   ESC $ 1   ESC $ , 1
//     ^ at: `$` says that the set is East Asian, `(` and `,` choose G0, `)` and `-` G1. The last byte names the set.
function readEscape(at: usize): usize {
  if (after(at, 's') || after(at, 'g') || after(at, 'b') || after(at, 'p')) {
    g0 = after(at, 's') ? ASCII : byteAt(at)
    return at + 1
  }
  const isEastAsian = byteAt(at) === DOLLAR
  if (isEastAsian) at++
  const isG0 = byteAt(at) === LEFT_PARENTHESIS || byteAt(at) === COMMA
  const isG1 = byteAt(at) === RIGHT_PARENTHESIS || byteAt(at) === HYPHEN
  if (isG0 || isG1) at += byteAt(at + 1) === EXCLAMATION_MARK ? 2 : 1
  else if (!isEastAsian) return NO_MATCH
  const set = byteAt(at)
  if (!isKnownSet(set) || isEastAsian !== (set === EAST_ASIAN)) return NO_MATCH
  if (isG1) g1 = set
  else g0 = set
  return at + 1
}

/** The default sets come back at each field and subfield. */
function readSeparator(at: usize): usize {
  if (!endValue()) return NO_MATCH
  addLetter(byteAt(at))
  g0 = ASCII
  g1 = ANSEL
  return at + 1
}

// &#xE9;  A subfield's code starts no reference.
// ^ at
function readAmpersand(at: usize): usize {
  const digits = after(at, '&#x') || after(at, '&#X')
  if (digits === NO_MATCH || byteAt(at - 1) === DELIMITER) {
    addLetter(AMPERSAND)
    return at + 1
  }
  let code: u32 = 0
  for (at = digits; digitValue(byteAt(at)) < 16 && at < digits + MOST_HEX_DIGITS; at++) {
    code = code * 16 + digitValue(byteAt(at))
  }
  const isSeparator = code >= RECORD_TERMINATOR && code <= DELIMITER
  if (at === digits || byteAt(at) !== SEMICOLON || isSeparator || !isCharacter(code)) return NO_MATCH
  addLetter(code)
  return at + 1
}

/** All three bytes must be in the same half. */
function readEastAsian(at: usize): usize {
  const half = byteAt(at) / HALF
  const letter = eastAsianCharacter(byteAt(at), byteAt(at + 1), byteAt(at + 2))
  if (!letter || byteAt(at + 1) / HALF !== half || byteAt(at + 2) / HALF !== half) return NO_MATCH
  addLetter(letter)
  return at + 3
}

function readOneByte(at: usize, set: u8): usize {
  const character = oneByteCharacter(set, byteAt(at))
  if (!character) return NO_MATCH
  if (character & MARK) return addMark(character - MARK) ? at + 1 : NO_MATCH
  addLetter(character)
  return at + 1
}

function readCharacter(at: usize): usize {
  const byte = byteAt(at)
  if (byte === ESCAPE) return readEscape(at + 1)
  if (byte === DELIMITER || byte === FIELD_TERMINATOR) return readSeparator(at)
  if (byte === AMPERSAND && g0 === ASCII) return readAmpersand(at)
  if (byte <= SPACE) {
    addLetter(byte)
    return at + 1
  }
  if (withoutTopBit(byte) < SPACE) return readOneByte(at, CONTROLS)
  const set = byte < HALF ? g0 : g1
  return set === EAST_ASIAN ? readEastAsian(at) : readOneByte(at, set)
}

/** With the default sets and no mark about, ASCII is copied a vector at a time, separators and all. */
function copyAscii(at: usize, end: usize): usize {
  let to = out
  for (let plain = VECTOR; plain === VECTOR; ) {
    const bytes = vectorAt(at)
    const stops = either(atLeast(bytes, DELETE), either(equal(bytes, ESCAPE), equal(bytes, AMPERSAND)))
    plain = min(first(stops), min(VECTOR, end - at))
    v128.store(to, bytes)
    at += plain
    to += plain
  }
  advanceTo(to)
  return at
}

/** Returns whether all the bytes were decoded. */
export function decode(start: usize, end: usize, output: usize): bool {
  g0 = ASCII
  g1 = ANSEL
  startText(output)
  for (let at = start; at < end; ) {
    if (g0 === ASCII && g1 === ANSEL && !hasMarks()) at = copyAscii(at, end)
    if (at < end) at = readCharacter(at)
    if (at === NO_MATCH) return false
  }
  const isWhole = endValue()
  reportProgress(end - start, out - output, false)
  return isWhole
}
