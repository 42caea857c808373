// Cuts off the initial article that an indicator counts, in the same place whether accents are composed or not.
import type { Field } from '@marc/core'
import { linkedTag } from '../linked-tag.ts'

/** The fields whose count is in indicator 1. In the others that have one, it is in indicator 2. */
const COUNT_IN_FIRST = ['130', '630', '730', '740']

const FIRST_NON_ASCII = 0x80
/** A character with the marks that follow it, or with the vowel and final of a decomposed Hangul syllable. */
const LETTERS = /.[\p{M}\u1160-\u11ff]*/gsu

function nonFilingCount(field: Field): number {
  if (!('ind2' in field)) return 0
  return Number(COUNT_IN_FIRST.includes(linkedTag(field)) ? field.ind1 : field.ind2) || 0
}

/** MARC 21 counts each diacritic as a character of its own. */
const withMarks = (letter: string): number => 1 + (letter.normalize('NFD').match(/\p{M}/gu)?.length ?? 0)

/** The end of the last whole letter that fits in the count. */
function endOf(text: string, count: number, sizeOf: (letter: string) => number): number {
  let [end, left] = [0, count]
  for (const [letter] of text.matchAll(LETTERS)) {
    left -= sizeOf(letter)
    if (left < 0) break
    end += letter.length
  }
  return end
}

const startsWord = (text: string, at: number): boolean =>
  /[\s\p{P}]/u.test(text[at - 1] ?? '') && /[\p{L}\p{N}]/u.test(text[at] ?? '')

function isAsciiUpTo(text: string, last: number): boolean {
  for (let at = 0; at <= last; at++) if (text.charCodeAt(at) >= FIRST_NON_ASCII) return false
  return true
}

/** The text less its non-filing characters. */
export function filed(text: string, field: Field): string {
  const count = nonFilingCount(field)
  if (!count) return text
  if (isAsciiUpTo(text, count)) return text.slice(count)
  // In MARC-8 marks come before their letter, and those of the first filing letter were once counted. So a count that
  // ends within a letter has not reached the letter itself, which stays whole.
  const standard = endOf(text, count, withMarks)
  // Some systems count a letter and its accents as one. That shows where only their count ends between words.
  const composed = endOf(text, count, () => 1)
  return text.slice(startsWord(text, composed) && !startsWord(text, standard) ? composed : standard)
}
