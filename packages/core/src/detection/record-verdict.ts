// A record is read as its file is, unless it has strong evidence of its own.
import type { Charset, Sample } from '../contract.ts'
import { utf8Charset } from '../utf8.ts'
import { type Verdict, verdictOn } from './file-verdict.ts'
import { isPlainlyAsLabelled } from './plain-cases.ts'
import {
  allCharsets,
  differing,
  excess,
  HIGHEST_COST,
  isPlausible,
  leadToOverrule,
  oddness,
  type Question,
  type Reading,
  rank,
  readingOf,
  SLIGHT_LEAD,
  STRONG_LEAD,
  USUAL_COST,
  usualCharsets,
} from './readings.ts'
import { windows1252 } from './windows-1252.ts'
import { ESCAPE, firstWords } from './words.ts'

/** How many of a record's words are weighed. */
const RECORD_WORDS = 16
const MOST_ALTERNATIVES = 3

/** How much more a byte may cost than in the sample. */
const TOLERANCE = 2
/** The cost beyond that at which all charsets are tried. It is the least lead that one of them would need. */
const UNEXPLAINED = 3 * STRONG_LEAD

/** The charset for a record, and what its reader should be told. */
export interface Choice {
  charset: Charset
  /** Other charsets that it may be in, the likeliest first. */
  alternatives?: Charset[]
  /** Set if it does not look like text in any charset. */
  fitsNone?: boolean
}

/** The lead that a record needs for this reading. Returning to its label takes less than leaving both label and file. */
function handicap(reading: Reading, { best, mixedWith }: Verdict, question: Question): number {
  const isInFile = reading.charset === best.charset || mixedWith.includes(reading.charset)
  if (reading.charset === question.label) return isInFile ? 0 : leadToOverrule(reading, question)
  if (!isInFile) return leadToOverrule(reading, question) + STRONG_LEAD
  return mixedWith.length ? oddness(reading) : 0
}

function rankInFile(words: string[], verdict: Verdict, question: Question): Reading[] {
  const { charset, cost, bytes } = verdict.best
  const among = (others: Charset[]): Reading[] =>
    rank(words, [question.label, charset, ...others], question, (reading) => handicap(reading, verdict, question))
  const usual = among(usualCharsets(question))
  const explains = (reading: Reading): boolean => {
    // MARC's own charsets hold romanisations of every kind, so odd text is less of a sign in them.
    const allowed = reading.charset.textCost ? HIGHEST_COST : Math.max(USUAL_COST, cost / bytes) + TOLERANCE
    return excess(reading, allowed) <= UNEXPLAINED
  }
  return usual.some(explains) ? usual : among(allCharsets(question))
}

/** What else a record may be in. */
function doubts([chosen, ...others]: Reading[], { best, mixedWith, alternatives }: Verdict): Charset[] {
  const costingUnder = (limit: number): Charset[] =>
    others.filter(({ cost }) => cost < limit).map(({ charset }) => charset)
  const close = costingUnder(chosen.cost + SLIGHT_LEAD)
  if (mixedWith.includes(chosen.charset)) return close
  // It has left its file.
  if (chosen.charset !== best.charset) return [...close, best.charset]
  // The file vouches for it, unless the file is mixed or is in doubt itself, or another reading is clearly ahead.
  return [...alternatives, ...(mixedWith.length ? close : costingUnder(chosen.cost - SLIGHT_LEAD))]
}

/** The charset for a record that is not valid UTF-8. With no sample, the record is its own. */
export function chooseFor8Bit(bytes: Uint8Array, sample: Sample | undefined, question: Question): Choice {
  if (sample && isPlainlyAsLabelled(bytes, sample, question)) return { charset: question.label }
  const words = firstWords(bytes, RECORD_WORDS)
  if (!words.length && (!sample || bytes.includes(ESCAPE))) return { charset: question.legacy }
  const verdict = verdictOn(sample ?? { offset: 0, words }, question)
  const readings = rankInFile(words, verdict, question)
  const { charset } = readings[0]
  const fitsNone = !isPlausible(readings[0]) && !(charset === verdict.best.charset && isPlausible(verdict.best))
  const others = [...doubts(readings, verdict), ...(fitsNone ? readings.map((reading) => reading.charset) : [])]
  return { charset, alternatives: differing(words, charset, others, MOST_ALTERNATIVES), fitsNone }
}

/**
 * The charset for a record that is valid UTF-8, but with so few characters that this may be chance: the GBK for 小学 is
 * the UTF-8 for Сѧ. Only its file's encoding, or failing that its label, can take it from UTF-8.
 */
export function chooseForShortUtf8(bytes: Uint8Array, sample: Sample | undefined, question: Question): Choice {
  const words = firstWords(bytes, RECORD_WORDS)
  const unicode = readingOf(words, utf8Charset, question)
  const expected = sample ? verdictOn(sample, question).best.charset : question.label
  // Text in Latin letters is hardly ever valid by chance, so against it UTF-8 has the benefit of the doubt.
  const isLatin = expected.textCost || expected === windows1252
  const limit = unicode.cost + (isLatin ? -STRONG_LEAD : STRONG_LEAD)
  if (readingOf(words, expected, question).cost < limit) return { charset: expected }
  if (sample || excess(unicode, USUAL_COST) <= STRONG_LEAD) return { charset: utf8Charset }
  const readings = rank(words, question.scorer.codePages, question, () => 0)
  const others = readings.filter(({ cost }) => cost < unicode.cost + SLIGHT_LEAD).map(({ charset }) => charset)
  return { charset: utf8Charset, alternatives: differing(words, utf8Charset, others, MOST_ALTERNATIVES) }
}
