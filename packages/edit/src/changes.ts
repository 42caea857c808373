import type { DataField, Field, MarcRecord, Subfield } from '@marc/core'
import { Additions } from './additions.ts'
import { ALTERNATE_TAG, isLinkage, LINKAGE_CODE, type Link, Links, linkKey, linkOf, setLink } from './links.ts'

/** A compiled edit. It makes all its changes through `changes`. */
export type Operation = (record: MarcRecord, changes: Changes) => void

/** What one edit does to one record. It counts the fields, and at the end leaves no empty field and no broken link. */
export class Changes {
  /** Where the edit could not be made, and why. */
  readonly refusals: { tag: string; reason: string }[] = []
  readonly record: MarcRecord
  #changed: Set<Field | 'leader'> | undefined
  #additions: Additions | undefined
  /** Fields to remove at the end, all in one pass. */
  #removed: Set<Field> | undefined
  /** Fields that have lost a subfield. */
  readonly #shortened: DataField[] = []
  /** Links that have lost a partner. */
  readonly #lostLinks: Link[] = []

  constructor(record: MarcRecord) {
    this.record = record
  }

  /** The fields that are to be added, and what decides whether one may be. */
  get additions(): Additions {
    this.#additions ??= new Additions(this.record)
    return this.#additions
  }

  /** Counts a field that the edit has changed in place. */
  count(field: Field | 'leader'): void {
    this.#changed ??= new Set()
    this.#changed.add(field)
  }

  refuse(tag: string, reason: string): void {
    this.refusals.push({ tag, reason })
  }

  /** Whether the record can take a field with this tag, perhaps in place of one that is leaving. If not, says so. */
  admits(tag: string, leaving?: Field): boolean {
    const rival = this.additions.rivalOf(tag, leaving)
    if (rival) this.refuse(tag, `The record has a ${rival.tag} already, and can have only one`)
    return !rival
  }

  addField(field: Field): void {
    this.additions.add(field)
    this.count(field)
  }

  removeField(field: Field): void {
    this.#noteLostLink(field)
    this.#removed ??= new Set()
    this.#removed.add(field)
    this.count(field)
  }

  /** An 880 needs its $6 to say which field it is, so it loses only its partner. */
  removeSubfield(field: DataField, subfield: Subfield): void {
    if (field.tag === ALTERNATE_TAG && isLinkage(field, subfield)) this.unlink(field)
    else this.#dropSubfield(field, subfield)
  }

  /** Parts an 880 from its partner. */
  unlink(alternate: DataField): void {
    const link = linkOf(alternate)
    if (!link) return
    this.#lostLinks.push(link)
    setLink(alternate, { tag: link.tag, occurrence: 0 })
    this.count(alternate)
  }

  #dropSubfield(field: DataField, subfield: Subfield): void {
    if (subfield.code === LINKAGE_CODE) this.#noteLostLink(field)
    field.subfields = field.subfields.filter((other) => other !== subfield)
    this.#shortened.push(field)
    this.count(field)
  }

  /** Returns how many fields were changed, added or removed. */
  finish(): number {
    this.#additions?.insert()
    for (const field of this.#shortened) {
      // A $6 alone says nothing.
      if (field.subfields.every(({ code }) => code === LINKAGE_CODE)) this.removeField(field)
    }
    if (this.#removed) this.record.remove(this.#removed)
    if (this.#lostLinks.length) this.#mendLinks()
    return this.#changed?.size ?? 0
  }

  #noteLostLink(field: Field): void {
    const link = linkOf(field)
    if (link) this.#lostLinks.push(link)
  }

  /** An 880 that is left alone keeps its text, under the number 00. A regular field that is left alone loses its $6. */
  #mendLinks(): void {
    const links = new Links(this.record)
    const emptied = new Set<Field>()
    const eachOnce = new Map(this.#lostLinks.map((link) => [linkKey(link), link]))
    for (const link of eachOnce.values()) {
      const [regulars, alternates] = [links.regulars(link), links.alternates(link)]
      if (regulars.length && alternates.length) continue
      for (const field of alternates) setLink(field, { tag: link.tag, occurrence: 0 })
      for (const field of regulars) {
        field.remove(LINKAGE_CODE)
        if (!field.subfields.length) emptied.add(field)
      }
      for (const field of [...regulars, ...alternates]) this.count(field)
    }
    if (emptied.size) this.record.remove(emptied)
  }
}
