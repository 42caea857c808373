// Counts how often each letter follows the one or two before it, for packages/marc8/src/text-cost.ts.
import { type Generated, generated, literal } from './emit.ts'
import { TRAINING_CREDIT, trainingTexts } from './training-text.ts'

// As in text-cost.ts.
const LONGEST_SEQUENCE = 3
const UNLISTED_LETTER = 22
const ANY_OTHER = '*'
const FILLER = '_'

/** The count that every context is taken to have of letters that the texts never show after it. */
const UNSEEN = 0.004

/** Texts are finite, so a sequence that they lack is taken to be rarer than its ending suggests by no more than this. */
const RAREST = 2 ** -8

const BEYOND_ASCII = /[^ -~]/
const OTHER_SCRIPT = /[^\P{L}\p{Script=Latin}]/u

/** How many bits a sequence must save, on text of weight 1, to be listed. This decides the size of the table. */
function leastSaving(sequence: string): number {
  // Single letters are nearly all that the table knows of Chinese.
  if (sequence.length === 1) return 0.012
  // Two readings of a word differ only around its bytes beyond ASCII.
  if (!BEYOND_ASCII.test(sequence)) return 0.06
  if (!OTHER_SCRIPT.test(sequence)) return 0.02
  // Pairs are enough to tell scripts apart. The close calls are between two readings in Latin letters.
  return sequence.length === 2 ? 0.2 : Number.POSITIVE_INFINITY
}

/** The alif, the ayn and the ligature have two spellings in Unicode, and MARC-8 is read as one of them. */
function asFromMarc8(text: string): string {
  const spellings: Record<string, string> = { ʾ: 'ʼ', ʿ: 'ʻ', '\ufe20': '\u0361', '\ufe21': '' }
  return Array.from(text, (character) => spellings[character] ?? character).join('')
}

/** The words that have more than ASCII, as text-cost.ts spells them. */
function wordsOf(text: string): string[] {
  const spelled = asFromMarc8(text).normalize().toLowerCase().replace(/\d+/g, '0')
  const words = spelled.match(/[a-z0\x80-\uffff]+/g) ?? []
  // Some records were garbled before they were published: UTF-8 read as Latin-1, or bytes replaced.
  return words.filter((word) => /[^a-z0]/.test(word) && !/[ãâ][\x80-\xbf€]|[\ufffd\ud800-\udfff]/.test(word))
}

/** The weighted count of every sequence. A blank stands before and after each word. */
function countSequences(): Map<string, number> {
  const counts = new Map<string, number>()
  for (const [weight, text] of trainingTexts()) {
    const words = wordsOf(text)
    for (const word of words) {
      const padded = ` ${word} `
      for (let end = 2; end <= padded.length; end++) {
        for (let start = Math.max(0, end - LONGEST_SEQUENCE); start <= end; start++) {
          const sequence = padded.slice(start, end)
          counts.set(sequence, (counts.get(sequence) ?? 0) + weight / words.length)
        }
      }
    }
  }
  return counts
}

const bits = (probability: number): number => Math.round(-Math.log2(probability))

/** A table in the making: the cost in bits of the last letter of each sequence. */
class Table extends Map<string, number> {
  costOf(sequence: string): number {
    const listed = this.get(sequence)
    if (listed !== undefined) return listed
    if (sequence.length === 1) return UNLISTED_LETTER
    return (this.get(sequence.slice(0, -1) + ANY_OTHER) ?? 0) + this.costOf(sequence.slice(1))
  }
}

/** Each context with each listed letter after it. That a likely sequence never occurs is worth knowing too. */
function* sequencesOfLength(table: Table, counts: Map<string, number>, length: number): Generator<string> {
  const seen = (size: number): string[] => [...counts.keys()].filter((sequence) => sequence.length === size)
  yield* seen(length)
  const latinLetters = [...table.keys()].filter((sequence) => sequence.length === 1 && !OTHER_SCRIPT.test(sequence))
  for (const context of seen(length - 1).filter((sequence) => !OTHER_SCRIPT.test(sequence))) {
    yield* latinLetters.map((letter) => context + letter).filter((sequence) => !counts.has(sequence))
  }
}

/** The bits that are saved by knowing the true count of something in place of the expected one. */
function saving(count: number, expected: number): number {
  return count * Math.log2(count / expected) + (expected - count) * Math.LOG2E
}

/**
 * Adds the sequences of one length that are worth listing. The letters that are not listed after some context share
 * what probability is left, in the proportions that they have after a shorter context. This is Katz's back-off.
 */
function addSequences(table: Table, counts: Map<string, number>, length: number): void {
  const leftAfter = new Map<string, { here: number; shorter: number }>()
  for (const sequence of sequencesOfLength(table, counts, length)) {
    const context = sequence.slice(0, -1)
    const contextCount = counts.get(context) ?? 0
    const unlisted = table.costOf(sequence)
    const expected = contextCount * 2 ** -unlisted
    const count = Math.max(counts.get(sequence) ?? 0, expected * RAREST)
    const probability = count / contextCount
    // To be left out costs about a bit more than the shorter sequence does.
    if (saving(count, count > expected ? expected / 2 : expected) < leastSaving(sequence)) continue
    table.set(sequence, bits(probability))
    const { here, shorter } = leftAfter.get(context) ?? { here: 1, shorter: 1 }
    leftAfter.set(context, { here: here - probability, shorter: shorter - 2 ** -unlisted })
  }
  for (const [context, { here, shorter }] of leftAfter) {
    const unseen = UNSEEN / (counts.get(context) ?? UNSEEN)
    const cost = bits((here + unseen) / Math.max(shorter, unseen))
    if (context && cost > 0) table.set(context + ANY_OTHER, cost)
  }
}

export function letterSequences(): Generated {
  const counts = countSequences()
  const costs = new Table()
  for (let length = 1; length <= LONGEST_SEQUENCE; length++) addSequences(costs, counts, length)
  const entries = [...costs].map(([sequence, cost]) => sequence.padEnd(LONGEST_SEQUENCE, FILLER) + cost.toString(36))
  return generated(
    'packages/marc8/src/sequences.generated.ts',
    TRAINING_CREDIT,
    `/** In order, for text-cost.ts to search. */\nexport const SEQUENCES: string = ${literal(entries.sort().join(''))}`,
  )
}
