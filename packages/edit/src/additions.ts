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

/** The fields that one edit adds to a record. They go in together at the end, so that none needs a search of its own. */
export class Additions {
  readonly rules: RepeatRules
  readonly #record: MarcRecord
  readonly #byTag = new Map<string, Field[]>()
  /** For each tag that was asked about, the content of its fields, old and new. */
  readonly #contents = new Map<string, Set<string>>()
  /** For each tag that cannot repeat and was asked about, the fields that stand in its way. */
  readonly #rivals = new Map<string, Field[]>()

  constructor(record: MarcRecord) {
    this.#record = record
    this.rules = new RepeatRules(record)
  }

  add(field: Field): void {
    const others = this.#byTag.get(field.tag)
    if (others) others.push(field)
    else this.#byTag.set(field.tag, [field])
    this.#contents.get(field.tag)?.add(contentKey(field))
  }

  /** Whether the record has such a field, or is to get one. */
  has(field: Field): boolean {
    const { tag } = field
    const contents = this.#contents.get(tag) ?? new Set(this.#withTag(tag).map(contentKey))
    this.#contents.set(tag, contents)
    return contents.size > 0 && contents.has(contentKey(field))
  }

  /** A field beside which one with this tag cannot stand, other than one that is leaving. */
  rivalOf(tag: string, leaving?: Field): Field | undefined {
    const rivalTags = this.rules.rivalTags(tag)
    if (!rivalTags) return undefined
    const rivals = this.#rivals.get(tag) ?? this.#record.getAll(rivalTags)
    this.#rivals.set(tag, rivals)
    return rivals.find((field) => field !== leaving) ?? this.#byTag.get(tag)?.[0]
  }

  insert(): void {
    for (const fields of this.#byTag.values()) insertWithOneTag(this.#record, fields)
  }

  #withTag(tag: string): Field[] {
    return [...this.#record.getAll(tag).filter((field) => field.tag === tag), ...(this.#byTag.get(tag) ?? [])]
  }
}
