// UTF-8, as RFC 3629 defines it.
import { atLeast, atMost, beyondAscii, both, either, equal, some, VECTOR, vectorAt } from './vectors'

const FIRST_CONTINUATION: u8 = 0x80
const LAST_CONTINUATION: u8 = 0xbf
const FIRST_LEAD_OF_TWO: u8 = 0xc0
const FIRST_LEAD_OF_THREE: u8 = 0xe0
const FIRST_LEAD_OF_FOUR: u8 = 0xf0
const LAST_LEAD: u8 = 0xf4
const LEAD_OF_SURROGATES: u8 = 0xed

const BITS_IN_CONTINUATION: u32 = 6
const CONTINUATION_MASK: u32 = 0x3f

export const FIRST_HIGH_SURROGATE: u32 = 0xd800
export const FIRST_LOW_SURROGATE: u32 = 0xdc00
export const LAST_SURROGATE: u32 = 0xdfff
export const FIRST_SUPPLEMENTARY: u32 = 0x10000
export const LAST_CODE_POINT: u32 = 0x10ffff

/** A byte must be a continuation exactly when a lead byte shortly before it calls for one. */
function misplaced(at: usize): v128 {
  const bytes = vectorAt(at)
  const isContinuation = both(beyondAscii(bytes), atMost(bytes, LAST_CONTINUATION))
  const isSecond = atLeast(vectorAt(at - 1), FIRST_LEAD_OF_TWO)
  const isThird = atLeast(vectorAt(at - 2), FIRST_LEAD_OF_THREE)
  const isFourth = atLeast(vectorAt(at - 3), FIRST_LEAD_OF_FOUR)
  return v128.xor(isContinuation, either(isSecond, either(isThird, isFourth)))
}

/** The pairs of lead and second byte that the table in section 4 leaves out. */
function excluded(at: usize): v128 {
  const lead = vectorAt(at - 1)
  const second = vectorAt(at)
  const overlongTwo = either(equal(lead, FIRST_LEAD_OF_TWO), equal(lead, FIRST_LEAD_OF_TWO + 1))
  const overlongThree = both(equal(lead, FIRST_LEAD_OF_THREE), atMost(second, 0x9f))
  const overlongFour = both(equal(lead, FIRST_LEAD_OF_FOUR), atMost(second, 0x8f))
  const surrogate = both(equal(lead, LEAD_OF_SURROGATES), atLeast(second, 0xa0))
  const tooHigh = either(both(equal(lead, LAST_LEAD), atLeast(second, 0x90)), atLeast(lead, LAST_LEAD + 1))
  return either(either(overlongTwo, overlongThree), either(overlongFour, either(surrogate, tooHigh)))
}

/** Whether the bytes are valid. The three before them must be ASCII, and so must the 16 after. */
export function isUtf8(start: usize, end: usize): bool {
  for (let at = start; at <= end; at += VECTOR) {
    const isAscii = !some(beyondAscii(either(vectorAt(at), vectorAt(at - 3))))
    if (!isAscii && some(either(misplaced(at), excluded(at)))) return false
  }
  return true
}

export function isAscii(start: usize, end: usize): bool {
  let at = start
  for (; at + VECTOR <= end; at += VECTOR) if (some(beyondAscii(vectorAt(at)))) return false
  for (; at < end; at++) if (load<u8>(at) >= FIRST_CONTINUATION) return false
  return true
}

/** Whether a code point is a character, which half a surrogate pair is not. */
export function isCharacter(code: u32): bool {
  return code <= LAST_CODE_POINT && (code < FIRST_HIGH_SURROGATE || code > LAST_SURROGATE)
}

/** Writes a character, and returns where it ends. */
export function putCharacter(out: usize, code: u32): usize {
  if (code < 0x80) return putSequence(out, code, 0, 1)
  if (code < 0x800) return putSequence(out, code, FIRST_LEAD_OF_TWO, 2)
  if (code < FIRST_SUPPLEMENTARY) return putSequence(out, code, FIRST_LEAD_OF_THREE, 3)
  return putSequence(out, code, FIRST_LEAD_OF_FOUR, 4)
}

/** The continuations take the lowest bits, from the last byte backwards, and the lead byte takes the rest. */
function putSequence(out: usize, code: u32, lead: u8, length: usize): usize {
  for (let at = out + length - 1; at > out; at--) {
    store<u8>(at, FIRST_CONTINUATION | (code & CONTINUATION_MASK))
    code >>= BITS_IN_CONTINUATION
  }
  store<u8>(out, lead | code)
  return out + length
}
