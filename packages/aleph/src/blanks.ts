// Aleph shows the blanks of coded data as carets, or in some libraries as hyphens.
import type { MarcRecord } from '@marc/core'
import { isUnimarc } from '@marc/core/codec'

/** Hyphens are also data, as in 001 and 003, so they are blanks only in these. */
const FIXED_LENGTH_TAGS = ['006', '007', '008']

export const isControlTag = (tag: string): boolean => tag.startsWith('00')

/** Only the leader shows that hyphens are blanks, since it has none of its own. */
export const hasHyphensForBlanks = (leader: string): boolean => leader.includes('-') && !/[ ^]/.test(leader.trimEnd())

/** Whether a caret is a blank: in control fields, in MARC 21's LCCN, and in the coded fields of UNIMARC. */
export function hasCaretsForBlanks(tag: string, record: MarcRecord): boolean {
  return isControlTag(tag) || tag === '010' || (tag.startsWith('1') && isUnimarc(record))
}

export function leaderWithBlanks(leader: string): string {
  return leader.replace(hasHyphensForBlanks(leader) ? /-/g : /\^/g, ' ')
}

/** Gives the fields their blanks. `leader` is as Aleph wrote it. */
export function restoreBlanks(record: MarcRecord, leader = ''): void {
  const hasHyphens = hasHyphensForBlanks(leader)
  for (const field of record.fields) {
    if (!hasCaretsForBlanks(field.tag, record)) continue
    const marks = hasHyphens && FIXED_LENGTH_TAGS.includes(field.tag) ? /[-^]/g : /\^/g
    for (const holder of 'subfields' in field ? field.subfields : [field])
      holder.value = holder.value.replace(marks, ' ')
  }
}
