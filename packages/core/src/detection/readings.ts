// Compares the readings of some words. All figures are in bits: a lead of n makes a reading 2 ** n times as likely.
import type { Charset } from '../contract.ts'
import { readAlike, type Scorer } from './scorer.ts'
import { windows1252 } from './windows-1252.ts'

/** The lead that overrules a label, or takes a record away from its file's encoding. */
export const STRONG_LEAD = 8
/** A lead too small to overrule anything, but too large to pass over in silence. */
export const SLIGHT_LEAD = 5

/** What a byte of real text in Latin letters seldom costs more than. */
export const USUAL_COST = 4.5
/** What it costs in the rarest languages and romanisations. */
export const UNUSUAL_COST = 6
/** What a byte of real text in any script seldom costs more than. Chinese costs about 6. */
export const HIGHEST_COST = 9

/** What each byte is charged for being read in an unusual charset that nothing declares. */
const CODE_PAGE_COST = 0.4

/** Some words as one charset reads them. */
export interface Reading {
  charset: Charset
  cost: number
  /** The length of the words, with a blank after each. */
  bytes: number
}

/** What is to be decided, for the records that have one label. */
export interface Question {
  /** What they declare. */
  label: Charset
  /** The 8-bit charset that is usual in their format. It is the label, unless that is UTF-8. */
  legacy: Charset
  scorer: Scorer
}

export function readingOf(words: readonly string[], charset: Charset, { scorer }: Question): Reading {
  const reading = { charset, cost: 0, bytes: 0 }
  for (const word of words) {
    reading.cost += scorer.cost(word, charset)
    reading.bytes += word.length + 1
  }
  return reading
}

/** How much more a reading costs than text does at this cost for each byte. */
export function excess({ cost, bytes }: Reading, costPerByte: number): number {
  return Math.max(0, cost - costPerByte * bytes)
}

/** Whether a reading could be text at all. */
export function isPlausible(reading: Reading): boolean {
  return excess(reading, HIGHEST_COST) <= STRONG_LEAD
}

/** The candidates that are always tried. */
export function usualCharsets({ label, legacy }: Question): Charset[] {
  return [label, legacy, windows1252]
}

/** The candidates for text that the usual ones do not explain. */
export function allCharsets(question: Question): Charset[] {
  return [...usualCharsets(question), ...question.scorer.marcCharsets, ...question.scorer.codePages]
}

/** Text that was garbled before it was stored is odd in every reading, so an odd reading needs a longer lead. */
export function oddness(reading: Reading): number {
  return Math.min(excess(reading, USUAL_COST), STRONG_LEAD)
}

/**
 * The lead that a reading needs to overrule another. An unusual charset needs more, since of twenty, one may fit a few
 * words by chance. A code page may even fit a whole file: the Baltic one makes `Tōkyō` of every `Tôkyô`.
 */
export function leadToOverrule(reading: Reading, question: Question): number {
  const lead = STRONG_LEAD + oddness(reading)
  if (usualCharsets(question).includes(reading.charset)) return lead
  return lead + STRONG_LEAD + CODE_PAGE_COST * reading.bytes
}

/** The readings in each charset, the best first once each is charged its handicap. A tie goes to the earlier charset. */
export function rank(
  words: readonly string[],
  charsets: Charset[],
  question: Question,
  handicap: (reading: Reading) => number,
): Reading[] {
  const readings = [...new Set(charsets)].map((charset) => readingOf(words, charset, question))
  const total = (reading: Reading): number => reading.cost + handicap(reading)
  return readings.sort((a, b) => total(a) - total(b))
}

/** The first few of the other charsets that each make other text of the words than the chosen one and those before. */
export function differing(words: readonly string[], chosen: Charset, others: Charset[], limit: number): Charset[] {
  const distinct = [chosen]
  for (const other of others) {
    if (distinct.length > limit) break
    if (!distinct.some((known) => readAlike(words, known, other))) distinct.push(other)
  }
  return distinct.slice(1)
}
