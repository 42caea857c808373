// A field and its 880s name each other in $6, and share an occurrence number (MARC 21, appendix A):
//
//   245 10 $6 880-01      $a Anhār
//   880 10 $6 245-01/(3/r $a أنهار     The script and the direction may follow. The number 00 means no partner.
import type { DataField, Field, MarcRecord, Subfield } from '@marc/core'

export const ALTERNATE_TAG = '880'
export const LINKAGE_CODE = '6'

const LINKAGE = /(\w{3})-(\d+)/

/** What a regular field and its 880s have in common. */
export interface Link {
  /** The regular field's tag. */
  tag: string
  occurrence: number
}

export function linkOf(field: Field): Link | undefined {
  const linkage = field.get(LINKAGE_CODE)
  if (!linkage) return undefined
  const [, named, digits] = LINKAGE.exec(linkage) ?? []
  const occurrence = Number(digits)
  if (!occurrence) return undefined
  if (field.tag === ALTERNATE_TAG) return { tag: named, occurrence }
  return named === ALTERNATE_TAG ? { tag: field.tag, occurrence } : undefined
}

/** Whether it is the field's first $6, and well formed. */
export const isLinkage = (field: DataField, subfield: Subfield): boolean =>
  subfield === field.subfields.find(({ code }) => code === LINKAGE_CODE) && LINKAGE.test(subfield.value)

export const linkKey = ({ tag, occurrence }: Link): string => `${tag}-${occurrence}`

/** Rewrites the $6 of either partner, and keeps whatever follows the number. */
export function setLink(field: DataField, { tag, occurrence }: Link): void {
  const named = field.tag === ALTERNATE_TAG ? tag : ALTERNATE_TAG
  const digits = String(occurrence).padStart(2, '0')
  field.set(LINKAGE_CODE, (field.get(LINKAGE_CODE) ?? '').replace(LINKAGE, `${named}-${digits}`))
}

/** The linked fields that have one tag. */
interface TagLinks {
  byKey: Map<string, Set<DataField>>
  highestOccurrence: number
}

/** Finds a record's linked fields. It reads those of each tag once, and must be told of the links that are made later. */
export class Links {
  readonly #record: MarcRecord
  readonly #byTag = new Map<string, TagLinks>()

  constructor(record: MarcRecord) {
    this.#record = record
  }

  regulars(link: Link): DataField[] {
    return this.#fieldsWith(link.tag, link)
  }

  alternates(link: Link): DataField[] {
    return this.#fieldsWith(ALTERNATE_TAG, link)
  }

  /** A link for a field with this tag, whose number no 880 has. */
  unused(tag: string): Link {
    const highest = Math.max(this.#linksOf(tag).highestOccurrence, this.#linksOf(ALTERNATE_TAG).highestOccurrence)
    return { tag, occurrence: highest + 1 }
  }

  /** Takes note of a field that is new, or has a new tag or link. */
  note(field: Field): void {
    const link = linkOf(field)
    if (!link || !('subfields' in field)) return
    const links = this.#linksOf(field.tag)
    const key = linkKey(link)
    links.byKey.set(key, (links.byKey.get(key) ?? new Set()).add(field))
    links.highestOccurrence = Math.max(links.highestOccurrence, link.occurrence)
  }

  #linksOf(tag: string): TagLinks {
    const known = this.#byTag.get(tag)
    if (known) return known
    const links: TagLinks = { byKey: new Map(), highestOccurrence: 0 }
    this.#byTag.set(tag, links)
    for (const field of this.#record.getAll(tag)) this.note(field)
    return links
  }

  #fieldsWith(tag: string, link: Link): DataField[] {
    const key = linkKey(link)
    const fields = this.#linksOf(tag).byKey.get(key) ?? new Set()
    for (const field of fields) {
      const current = linkOf(field)
      if (!current || linkKey(current) !== key) fields.delete(field)
    }
    return [...fields]
  }
}
