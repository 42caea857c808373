// The text of an element, with its references replaced.
import { advanceTo, out } from '../../core/kernel/builder'
import {
  AMPERSAND,
  byteAt,
  CARRIAGE_RETURN,
  digitValue,
  LINE_FEED,
  QUOTE,
  SEMICOLON,
  SPACE,
  TAB,
} from '../../core/kernel/bytes'
import { after, afterByte, mismatch, NO_MATCH } from '../../core/kernel/text'
import { isCharacter, LAST_CODE_POINT, putCharacter } from '../../core/kernel/utf8'
import { controls, either, equal, first, some, VECTOR, vectorAt } from '../../core/kernel/vectors'
import {
  APOSTROPHE,
  FIRST_NONCHARACTER,
  GREATER_THAN,
  isForbiddenAt,
  LAST_NONCHARACTER,
  LEAD_OF_NONCHARACTERS,
  LESS_THAN,
} from './characters'

function isAllowed(code: u32): bool {
  if (code < SPACE) return code === TAB || code === LINE_FEED || code === CARRIAGE_RETURN
  return isCharacter(code) && code !== FIRST_NONCHARACTER && code !== LAST_NONCHARACTER
}

/** Appends the character that a reference which ends at `end` stands for. */
function replaceWith(code: u32, end: usize): usize {
  advanceTo(putCharacter(out, code))
  return end
}

// &#233;  &#xE9;
//   ^        ^ digits
function readNumber(digits: usize, base: u32): usize {
  let code: u32 = 0
  let at = digits
  for (; digitValue(byteAt(at)) < base && code <= LAST_CODE_POINT; at++) code = code * base + digitValue(byteAt(at))
  const end = afterByte(at, SEMICOLON)
  return isAllowed(code) ? replaceWith(code, end) : NO_MATCH
}

function readReference(at: usize): usize {
  if (after(at, '&amp;')) return replaceWith(AMPERSAND, after(at, '&amp;'))
  if (after(at, '&quot;')) return replaceWith(QUOTE, after(at, '&quot;'))
  if (after(at, '&apos;')) return replaceWith(APOSTROPHE, after(at, '&apos;'))
  if (after(at, '&lt;')) return replaceWith(LESS_THAN, after(at, '&lt;'))
  if (after(at, '&gt;')) return replaceWith(GREATER_THAN, after(at, '&gt;'))
  if (after(at, '&#x')) return readNumber(after(at, '&#x'), 16)
  return readNumber(after(at, '&#'), 10)
}

/** Deals with a byte at which copying stopped, and which has been stored already. */
function readSpecial(at: usize): usize {
  if (byteAt(at) === AMPERSAND) return readReference(at)
  if (isForbiddenAt(at)) return mismatch(at)
  advanceTo(out + 1)
  return at + 1
}

function special(bytes: v128): v128 {
  const markup = either(equal(bytes, LESS_THAN), equal(bytes, AMPERSAND))
  return either(markup, either(controls(bytes), equal(bytes, LEAD_OF_NONCHARACTERS)))
}

/** Appends text up to the next `<`, and returns where that is. */
export function readText(at: usize): usize {
  while (at !== NO_MATCH) {
    let to = out
    let bytes = vectorAt(at)
    for (; !some(special(bytes)); bytes = vectorAt(at)) {
      v128.store(to, bytes)
      at += VECTOR
      to += VECTOR
    }
    v128.store(to, bytes)
    const plain = first(special(bytes))
    advanceTo(to + plain)
    at += plain
    if (byteAt(at) === LESS_THAN) break
    at = readSpecial(at)
  }
  return at
}
