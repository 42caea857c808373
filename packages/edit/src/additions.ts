import type { Field, MarcRecord } from '@marc/core'
import { RepeatRules } from './repeatability.ts'
import { contentKey } from './same-text.ts'

/** Each insertion searches the record. From this many on, it is quicker to open all the fields and search once. */
const MANY_FIELDS = 16

function insertWithOneTag(record: MarcRecord, fields: Field[]): void {
  if (fields.length < MANY_FIELDS) {
    record.insert(...fields)
    return
  }
  const [first, ...others] = fields
  const after = record.insert(first).fields.indexOf(first) + 1
  record.fields = [...record.fields.slice(0, after), ...others, ...record.fields.slice(after)]
}

/** What is known of one tag. The record is asked only when there is a need, and only once. */
interface TagState {
  added: Field[]
  present: Field[] | undefined
  /** The content of all of those. */
  contents: Set<string> | undefined
  /** The fields that stand in the way, if the tag cannot repeat. */
  rivals: Field[] | undefined
}

/** The fields that one edit adds to a record. They go in together at the end, so that none needs a search of its own. */
export class Additions {
  readonly rules: RepeatRules
  readonly #record: MarcRecord
  readonly #byTag = new Map<string, TagState>()

  constructor(record: MarcRecord) {
    this.#record = record
    this.rules = new RepeatRules(record)
  }

  add(field: Field): void {
    const { added, contents } = this.#stateOf(field.tag)
    added.push(field)
    contents?.add(contentKey(field))
  }

  /** Whether the record has such a field, or is to get one. */
  has(field: Field): boolean {
    const state = this.#stateOf(field.tag)
    state.present ??= this.#record.getAll(field.tag).filter(({ tag }) => tag === field.tag)
    if (!state.present.length && !state.added.length) return false
    state.contents ??= new Set([...state.present, ...state.added].map(contentKey))
    return state.contents.has(contentKey(field))
  }

  /** A field beside which one with this tag cannot stand, other than one that is leaving. */
  rivalOf(tag: string, leaving?: Field): Field | undefined {
    const rivalTags = this.rules.rivalTags(tag)
    if (!rivalTags) return undefined
    const state = this.#stateOf(tag)
    state.rivals ??= this.#record.getAll(rivalTags)
    return state.rivals.find((field) => field !== leaving) ?? state.added[0]
  }

  insert(): void {
    for (const { added } of this.#byTag.values()) insertWithOneTag(this.#record, added)
  }

  #stateOf(tag: string): TagState {
    const known = this.#byTag.get(tag)
    if (known) return known
    const state: TagState = { added: [], present: undefined, contents: undefined, rivals: undefined }
    this.#byTag.set(tag, state)
    return state
  }
}
