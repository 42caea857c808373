// How unlikely a word is, in bits: the sum, over its letters, of how rarely each follows the two before it in real text.
// Read in the wrong encoding, a word has sequences that no language has, and so it costs more.
import { SEQUENCES } from './sequences.generated.ts'

const LONGEST_SEQUENCE = 3
/** An entry of the table is a sequence, filled up with this, and then its cost as a digit in base 36. */
const FILLER = '_'
const ENTRY_LENGTH = LONGEST_SEQUENCE + 1

/** `abc`, if it is not in the table, costs what `ab*` and `bc` do together. */
const ANY_OTHER = '*'
const UNLISTED_LETTER = 22
/** Romanisations put any accent on any letter. One that is not in the table counts as the bare letter, and this. */
const UNLISTED_ACCENT = 13
/** The table is in small letters, so a change of case inside a word is charged apart: `caFé`, `CAfé`. */
const ODD_CASE = 8

const ONE_ACCENTED_LETTER = /^[a-z][\u0300-\u036f]+$/
/** MARC-8 underlines a word letter by letter, which is one accent and not many. */
const UNDERLINED_RUN = /(.\u0332){2,}/g
const UNDERLINE = '\u0332'
const NUMBER = /\d+/g
const ASCII_PUNCTUATION = /[^a-z0\x80-\uffff]+/g

function compareWithEntry(sequence: string, start: number): number {
  for (let at = 0; at < LONGEST_SEQUENCE; at++) {
    const difference = sequence.charCodeAt(at) - SEQUENCES.charCodeAt(start + at)
    if (difference) return difference
  }
  return 0
}

/** A binary search. Making a map of the table would take longer than reading a small file. */
function listedCost(sequence: string): number | undefined {
  const filled = sequence.padEnd(LONGEST_SEQUENCE, FILLER)
  for (let low = 0, high = SEQUENCES.length / ENTRY_LENGTH; low < high; ) {
    const middle = Math.floor((low + high) / 2)
    const order = compareWithEntry(filled, middle * ENTRY_LENGTH)
    if (order === 0) return Number.parseInt(SEQUENCES[middle * ENTRY_LENGTH + LONGEST_SEQUENCE], 36)
    if (order < 0) high = middle
    else low = middle + 1
  }
}

function lastLetterCost(sequence: string): number {
  const listed = listedCost(sequence)
  if (listed !== undefined) return listed
  if (sequence.length === 1) return UNLISTED_LETTER
  return (listedCost(sequence.slice(0, -1) + ANY_OTHER) ?? 0) + lastLetterCost(sequence.slice(1))
}

function hasUnlistedAccent(letter: string): boolean {
  return letter > '\x7f' && listedCost(letter) === undefined && ONE_ACCENTED_LETTER.test(letter.normalize('NFD'))
}

function caseCost(word: string): number {
  let cost = 0
  let capitals = 0
  let followsSmall = false
  for (const letter of word) {
    const isCapital = letter !== letter.toLowerCase()
    const isSmall = letter !== letter.toUpperCase()
    if ((isCapital && followsSmall) || (isSmall && capitals > 1)) cost += ODD_CASE
    capitals = isCapital ? capitals + 1 : 0
    followsSmall = isSmall
  }
  return cost
}

export function textCost(word: string): number {
  const underlinedRuns = word.match(UNDERLINED_RUN)?.length ?? 0
  const composed = (underlinedRuns ? word.replaceAll(UNDERLINE, '') : word).normalize()
  const spelled = ` ${composed.toLowerCase()} `.replace(NUMBER, '0').replace(ASCII_PUNCTUATION, ' ')
  let cost = caseCost(composed) + underlinedRuns * UNLISTED_ACCENT
  let sequence = spelled[0]
  for (const letter of spelled.slice(1)) {
    const isUnlisted = hasUnlistedAccent(letter)
    sequence = (sequence + (isUnlisted ? letter.normalize('NFD')[0] : letter)).slice(-LONGEST_SEQUENCE)
    cost += lastLetterCost(sequence) + (isUnlisted ? UNLISTED_ACCENT : 0)
  }
  return cost
}
