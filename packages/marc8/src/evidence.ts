// Tells MARC-8 and ISO 5426 from Windows-1252, which uses the same bytes for other things.
import { ANSEL, type CharacterSet, CONTROLS, characterSet, ESCAPE } from './tables.ts'

const isLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a
const isVowel = (byte: number): boolean => 'aeiouy'.includes(String.fromCharCode(byte | 0x20))

/** Bytes that mean nothing in Windows-1252, or next to nothing in real text. They are damage, not evidence. */
const NOT_WESTERN = [0x81, 0x8f, 0x90, 0x9d, 0xaf, 0xff]

/** Letters that often come before a vowel in Western text (ão, ça, ée, ía, ña), so that says nothing. */
const COMMON_BEFORE_VOWELS = 'ãçéíñ'

/** Marks that MARC-8's languages put on few consonants: grave, acute, circumflex, tilde, diaeresis, caron, ring, ogonek. */
const CHOOSY_MARKS = '\u0300\u0301\u0302\u0303\u0308\u030c\u030a\u0328\u0309'

/** What a byte weighs that one reading all but rules out. One that is merely odd weighs 1. */
const STRONG = 3

/** Above zero if the byte at `at` speaks for the set, below if it speaks for Windows-1252. */
function evidence(bytes: Uint8Array, at: number, set: CharacterSet): number {
  const byte = bytes[at]
  const [previous, next] = [bytes[at - 1], bytes[at + 1]]
  const character = byte > 0xa0 ? set.characters.get(byte & 0x7f) : CONTROLS.get(byte)
  if (!character) return NOT_WESTERN.includes(byte) ? 0 : -STRONG
  // ł, ø and the like would be signs such as ± and ² in the middle of a word.
  if (!set.marks.has(character)) return byte < 0xc0 && /\p{L}/u.test(character) && isLetter(next) ? STRONG : 0
  if (next > 0x7f) return 0
  if (!isLetter(next)) return byte !== 0xe2 && (isLetter(previous) || byte === 0xe0) ? -STRONG : 0
  const composes = (String.fromCharCode(next) + character).normalize().length === 1
  if (isVowel(next)) return composes && !COMMON_BEFORE_VOWELS.includes(String.fromCharCode(byte)) ? STRONG : 0
  // "Général", read as MARC-8, has a caron on an n straight after a consonant.
  if (byte === 0xe9 && isLetter(previous) && !isVowel(previous) && 'dlnt'.includes(String.fromCharCode(next))) return -1
  return !composes && next !== 0x6c && next !== 0x67 && CHOOSY_MARKS.includes(character) ? -1 : 0
}

/** Whether the bytes make at least as much sense in this set as in Windows-1252; `maybe` if a little less. */
export function fitsSet(bytes: Uint8Array, set: CharacterSet): boolean | 'maybe' {
  let score = 0
  for (let at = 0; at < bytes.length; at++) if (bytes[at] > 0x7f) score += evidence(bytes, at, set)
  return score >= 0 || (score > -STRONG && 'maybe')
}

export function fitsMarc8(bytes: Uint8Array): boolean | 'maybe' {
  const ansel = characterSet(ANSEL)
  return bytes.includes(ESCAPE) || (!!ansel && fitsSet(bytes, ansel))
}
