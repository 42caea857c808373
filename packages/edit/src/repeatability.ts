// The common fields of which a record has only one, from the MARC 21 and UNIMARC formats.
import type { MarcRecord } from '@marc/core'
import { recordFormat } from '@marc/core/codec'

interface Repeatability {
  /** Tags that cannot repeat. */
  never: string[]
  /** Tags that repeat only as a whole statement, such as a later publisher. One value is no reason for another. */
  seldom: string[]
  /** The subfields that repeat within those fields, and are lists that a value can join. */
  lists: Record<string, string>
}

const MARC_21: Repeatability = {
  never: [
    '010',
    '018',
    '036',
    '038',
    '040',
    '042',
    '044',
    '045',
    '066',
    '240',
    '243',
    '245',
    '254',
    '256',
    '263',
    '306',
  ],
  seldom: ['041', '260', '264', '300'],
  lists: { '010': 'bz', '040': 'de', '041': 'abdefghjk', '042': 'a', '044': 'abc', '245': 'np', '306': 'a' },
}
const UNIMARC_BIBLIOGRAPHIC: Repeatability = {
  never: ['100', '102', '105', '106', '110', '200'],
  seldom: ['101', '210', '214', '215'],
  lists: { '101': 'abcdefhij', '102': 'abc', '200': 'acdefghi' },
}
const UNIMARC_OTHER: Repeatability = { never: ['100'], seldom: [], lists: {} }

/** A MARC 21 record has one main entry or heading, whichever its tag. 19x is local. */
const MAIN_ENTRIES = '100-189'
const isMainEntry = (tag: string): boolean => /^1[0-8]\d$/.test(tag)

/** Spares most edits the question of which format a record is in. */
const isListed = (tag: string): boolean =>
  isMainEntry(tag) || MARC_21.never.includes(tag) || UNIMARC_BIBLIOGRAPHIC.never.includes(tag)

function repeatabilityIn(record: MarcRecord): Repeatability {
  const { family, kind } = recordFormat(record)
  if (family === 'marc21') return MARC_21
  return kind === 'bibliographic' ? UNIMARC_BIBLIOGRAPHIC : UNIMARC_OTHER
}

/** What may repeat in one record. Its format is worked out once, when first needed. */
export class RepeatRules {
  readonly #record: MarcRecord
  #known: Repeatability | undefined

  constructor(record: MarcRecord) {
    this.#record = record
  }

  get #rules(): Repeatability {
    this.#known ??= repeatabilityIn(this.#record)
    return this.#known
  }

  /** The tags beside which a field with this tag cannot stand, as a range or a tag. There are none if it may repeat. */
  rivalTags(tag: string): string | undefined {
    if (!isListed(tag)) return undefined
    if (this.#rules === MARC_21 && isMainEntry(tag)) return MAIN_ENTRIES
    return this.#rules.never.includes(tag) ? tag : undefined
  }

  seldomRepeats(tag: string): boolean {
    return this.#rules.seldom.includes(tag)
  }

  isList(tag: string, code: string): boolean {
    return this.#rules.lists[tag]?.includes(code) ?? false
  }
}
