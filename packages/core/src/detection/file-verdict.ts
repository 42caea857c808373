// A file is nearly always in one encoding, and one record with one accent cannot show which. So the sample decides.
import type { Charset, Sample } from '../contract.ts'
import {
  allCharsets,
  excess,
  isPlausible,
  leadToOverrule,
  oddness,
  type Question,
  type Reading,
  rank,
  readingOf,
  SLIGHT_LEAD,
  STRONG_LEAD,
  UNUSUAL_COST,
  USUAL_COST,
  usualCharsets,
} from './readings.ts'

/** Words are not independent: a name that happens to read well in the wrong charset comes with others like it. */
const LEAD_PER_WORD = 3

/** A lead for each byte that text in a third charset does not give one wrong reading over another. */
const FAR_AHEAD = 1

/** A file is mixed if this share of its sample's words, and two at least, each speak strongly for another charset. */
const MIXED_SHARE = 0.015

/** What a sample says of its file. */
export interface Verdict {
  best: Reading
  /** In a mixed file, the other charsets that it has. */
  mixedWith: Charset[]
  /** In any other, those that it may be in after all, the likeliest first. */
  alternatives: Charset[]
}

/** Whether enough words read well in a charset, and far better than in each of its rivals. */
function isMixedIn(charset: Charset, rivals: Charset[], words: readonly string[], question: Question): boolean {
  const leadNeeded = charset === question.label ? STRONG_LEAD : STRONG_LEAD + SLIGHT_LEAD
  const witnesses = words.filter((word) => {
    const reading = readingOf([word], charset, question)
    const beats = (rival: Charset): boolean => question.scorer.cost(word, rival) > reading.cost + leadNeeded
    return !oddness(reading) && rivals.every((rival) => rival === charset || beats(rival))
  })
  return witnesses.length >= Math.max(2, MIXED_SHARE * words.length)
}

/**
 * Loading the code pages takes longer than reading a small file. A label is spared it if it reads well, or if it reads
 * like a rare language and far better than the next.
 */
function isLabelSound([best, next]: Reading[], { label }: Question): boolean {
  if (best.charset !== label) return false
  const isFarAhead = next && next.cost - best.cost > FAR_AHEAD * best.bytes
  return excess(best, isFarAhead ? UNUSUAL_COST : USUAL_COST) <= SLIGHT_LEAD
}

/** How far behind the best a reading may be and still be named. */
function margin(best: Reading, other: Reading, question: Question): number {
  // An overruled label is reported in any case, and the message may then as well name less likely charsets.
  if (best.charset !== question.label) return 2 * STRONG_LEAD
  // Of twenty code pages one often comes close by chance, which matters only if the label's reading is odd.
  const isRival = usualCharsets(question).includes(other.charset) || oddness(best) > SLIGHT_LEAD
  return isRival ? SLIGHT_LEAD : -SLIGHT_LEAD
}

function judge(words: readonly string[], question: Question): Verdict {
  const handicap = (reading: Reading): number =>
    reading.charset === question.label ? 0 : leadToOverrule(reading, question) + LEAD_PER_WORD * (words.length - 1)
  let readings = rank(words, usualCharsets(question), question, handicap)
  if (!isLabelSound(readings, question)) readings = rank(words, allCharsets(question), question, handicap)
  const [best, ...others] = readings
  const cheapest = readings.reduce((least, reading) => (reading.cost < least.cost ? reading : least))
  const mixedWith = usualCharsets(question).filter(
    (charset) => charset !== best.charset && isMixedIn(charset, [best.charset, cheapest.charset], words, question),
  )
  const alternatives = others
    .filter((other) => !isPlausible(best) || other.cost < best.cost + margin(best, other, question))
    .sort((a, b) => a.cost - b.cost)
    .map(({ charset }) => charset)
  return { best, mixedWith, alternatives: mixedWith.length ? [] : alternatives }
}

const verdicts = new WeakMap<Sample, { question: Question; verdict: Verdict }[]>()

/** The verdict on a sample. It is worked out once for each label that the file's records have. */
export function verdictOn(sample: Sample, question: Question): Verdict {
  const known = verdicts.get(sample) ?? []
  const isSame = ({ label, legacy, scorer }: Question): boolean =>
    label === question.label && legacy === question.legacy && scorer === question.scorer
  const found = known.find((entry) => isSame(entry.question))
  if (found) return found.verdict
  const verdict = judge(sample.words, question)
  verdicts.set(sample, [...known, { question, verdict }])
  return verdict
}
