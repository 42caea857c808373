// Tells MARC-8 and ISO 5426 from Windows-1252, which uses the same bytes for other things. Each byte beyond ASCII is
// weighed by how likely its two readings are where it stands. The lists are model-labelled, and tried on real records.
import { ANSEL, type CharacterSet, CONTROLS, characterSet, ESCAPE } from './tables.ts'

/** What a byte weighs that one reading all but rules out. One that is merely odd weighs 1. */
const STRONG = 3

/** Bytes that mean nothing in Windows-1252, or next to nothing in real text. They are damage, not evidence. */
const NOT_WESTERN = [0x81, 0x8f, 0x90, 0x9d, 0xaf, 0xff]

/** The letters that each mark usually stands on, in spellings and romanisations. A mark not listed goes on any. */
const BEARERS: Record<string, string> = {
  '\u0300': 'aeiouy',
  '\u0301': 'aeiouycgklmnrsz',
  '\u0302': 'aeiouycghjsw',
  '\u0303': 'aeiouyn',
  '\u0304': 'aeiouyglnr',
  '\u0306': 'aeioug',
  '\u0307': 'cefghimnsyz',
  '\u0308': 'aeiouy',
  '\u0309': 'aeiouy',
  '\u030a': 'au',
  '\u030b': 'ou',
  '\u030c': 'aeioucdgnrstz',
  '\u0310': 'm',
  '\u0315': '',
  '\u031c': 'aeou',
  '\u0324': 'hstz',
  '\u0325': 'lr',
  '\u0327': 'cghklnst',
  '\u0328': 'aeiou',
  '\u032e': 'h',
  '\u0332': 'dghklnrstz',
  '\u0333': 'h',
  '\ufe20': 'iktzpon',
  '\ufe21': 'aeuhsot',
  '\ufe22': 'n',
  '\ufe23': 'g',
}

/**
 * Western spellings that MARC-8 would read as a usual mark and letter, as `ña` is `ą` and `ér` is `ř`. The byte comes
 * second. Where both readings are common the weight is 0, because overruling a true label is the worse mistake.
 */
const WESTERN: [RegExp, number][] = [
  [/^([aeou]ñ[aeiou]|iño|.çã|ção|çõe)/, -STRONG],
  [/^([^aeiouyj ]än|.äu|são|.éco|.érr|[cfglns]ér|[cdfglmnptv]én|[^bdfmnptv]ée)/, -2],
  [/^(.ö.[^ö]|.ë.[^ì]|.é[gdt]|.és\P{L})/u, -1],
  [/^(.[óôúì]|iñ|.é[acenors]|.â[cgklmnr]|.ã[eos]|.å[glnr])/, 0],
]

/** What no Western word has: `éSkoda`, `Nñ`, `aá`, `âe`. It outweighs the odd marks that real MARC-8 files also hold. */
const NEVER_WESTERN = /^([^a-z][à-þ][A-Z][a-z]|[B-DF-HJ-NP-TV-Zb-df-hj-np-sv-z]ñ|aá|.[âåè][aeiou])/

/** Signs, of either reading, that stand where the other's would not. The byte comes second. */
const SIGNS: [RegExp, number][] = [
  [/^([a-g][©ä]|.[âã]|\dà)/, 0],
  [/^(.©|\d[°ºª½¼]|n[°º][ .\d]|.£\d)/, -STRONG],
]

const isSmall = (text: string): boolean => text >= 'a' && text <= 'z'
const weightIn = (rules: [RegExp, number][], text: string): number | undefined =>
  rules.find(([pattern]) => pattern.test(text))?.[1]

function markEvidence(mark: string, around: string, isMarc8: boolean): number {
  const [previous, own, next] = around
  const western = isMarc8 ? weightIn(WESTERN, around) : undefined
  if (next > '\x7f') return western ?? 0
  // A stray acute is common damage in MARC-8, and few words end in â.
  if (!isSmall(next)) return own !== 'â' && (isSmall(previous) || own === 'à') ? -STRONG : 0
  return (BEARERS[mark]?.includes(next) ?? true) ? (western ?? STRONG) : -STRONG
}

/** For a letter or a sign. `around` is the byte, with the one before it and the two after, as Latin-1. */
function letterEvidence(letter: string, around: string): number {
  const [previous, own, next] = around
  const isInWord = /[a-z]/i.test(previous)
  // ISO 5426's Ø in the middle of a word is an é, its ð and þ are mostly ó and ü, and MARC-8's ¿ may be an Å.
  if (/\p{Lu}/u.test(letter) && isInWord && (isSmall(previous) || isSmall(next))) return -STRONG
  if (own >= 'À' && (/[ðþ]/.test(letter) || (/\P{L}/u.test(letter) && isSmall(next) && !isInWord))) return -2
  // ł, ø and the like would be signs such as ± and ² in the middle of a word.
  return own < 'À' && /\p{L}/u.test(letter) && /[a-z]/i.test(next) ? STRONG : 0
}

/** Whether the byte is in a URL. Old systems wrote its underscores and tildes as marks, on any letter. */
function isInAddress(bytes: Uint8Array, at: number): boolean {
  let start = at
  while (bytes[start - 1] > 0x20 && at - start < 200) start--
  return String.fromCharCode(...bytes.subarray(start, at)).includes('://')
}

/** Above zero if the byte at `at` speaks for the set, below if it speaks for Windows-1252. */
function evidence(bytes: Uint8Array, at: number, set: CharacterSet): number {
  const byte = bytes[at]
  const character = byte > 0xa0 ? set.characters.get(byte & 0x7f) : CONTROLS.get(byte)
  if (!character) return NOT_WESTERN.includes(byte) ? 0 : -STRONG
  // A subfield's code is no part of the word that follows it.
  const around = String.fromCharCode(bytes[at - 2] === 0x1f ? 0x20 : bytes[at - 1], byte, bytes[at + 1], bytes[at + 2])
  if (character === around[1]) return 0
  const isMarc8 = set === characterSet(ANSEL)
  if (set.marks.has(character)) {
    if (NEVER_WESTERN.test(around)) return 2 * STRONG
    return isInAddress(bytes, at) ? 0 : markEvidence(character, around.toLowerCase(), isMarc8)
  }
  const sign = isMarc8 || /\d/.test(around) ? weightIn(SIGNS, around.toLowerCase()) : undefined
  return sign ?? letterEvidence(character, around)
}

/** Whether the bytes make at least as much sense in this set as in Windows-1252; `maybe` if a little less. */
export function fitsSet(bytes: Uint8Array, set: CharacterSet): boolean | 'maybe' {
  let score = 0
  // A few strong signs settle it, which spares weighing every accent of a long record.
  for (let at = 0; at < bytes.length && score < 4 * STRONG; at++)
    if (bytes[at] > 0x7f) score += evidence(bytes, at, set)
  return score >= 0 || (score > -STRONG && 'maybe')
}

export function fitsMarc8(bytes: Uint8Array): boolean | 'maybe' {
  const ansel = characterSet(ANSEL)
  return bytes.includes(ESCAPE) || (!!ansel && fitsSet(bytes, ansel))
}
