// The positions of the leader that writers compute, whatever an edit puts there.
import type { MarcRecord } from '@marc/core'
import { isUnimarc } from '@marc/core/codec'
import type { SpecPart } from '@marc/extract'
import { Mistake } from './mistakes.ts'

/** The record's length; then the counts of indicators and code characters, and the base address. */
const LENGTHS = [
  [0, 4],
  [10, 16],
]

/** MARC 21's character coding scheme. UNIMARC has other uses for the position. */
const CODING_SCHEME = 9

const overlapsLengths = (first: number, last: number): boolean =>
  LENGTHS.some(([start, end]) => first <= end && last >= start)

/** Refuses to write to positions that are computed in every format. */
export function checkNotComputed({ tag, positions }: SpecPart): void {
  const [first, last] = positions ?? []
  if (tag === 'LDR' && typeof first === 'number' && typeof last === 'number' && overlapsLengths(first, last))
    throw new Mistake('LDR/00-04 and LDR/10-16 are computed when a record is written, and cannot be changed')
}

/** A new leader for the record, with the computed positions as they were, so that they do not count as a change. */
export function keepingComputed(record: MarcRecord, leader: string): string {
  const isComputed = (at: number): boolean => overlapsLengths(at, at) || (at === CODING_SCHEME && !isUnimarc(record))
  return [...leader].map((character, at) => (isComputed(at) ? record.leader[at] : character)).join('')
}
