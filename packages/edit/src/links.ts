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
  const [, named, digits] = LINKAGE.exec(field.get(LINKAGE_CODE) ?? '') ?? []
  const occurrence = Number(digits)
  if (!occurrence) return undefined
  if (field.tag === ALTERNATE_TAG) return { tag: named, occurrence }
  return named === ALTERNATE_TAG ? { tag: field.tag, occurrence } : undefined
}

/** Whether it is the field's first $6, and well formed. */
export const isLinkage = (field: DataField, subfield: Subfield): boolean =>
  subfield === field.subfields.find(({ code }) => code === LINKAGE_CODE) && LINKAGE.test(subfield.value)

function fieldsWith(record: MarcRecord, tag: string, link: Link): DataField[] {
  return record.getAll(tag).filter((field): field is DataField => {
    const own = linkOf(field)
    return own?.tag === link.tag && own.occurrence === link.occurrence
  })
}

export const regularFields = (record: MarcRecord, link: Link): DataField[] => fieldsWith(record, link.tag, link)

export const alternateFields = (record: MarcRecord, link: Link): DataField[] => fieldsWith(record, ALTERNATE_TAG, link)

/** Rewrites the $6 of either partner, and keeps whatever follows the number. */
export function setLink(field: DataField, { tag, occurrence }: Link): void {
  const named = field.tag === ALTERNATE_TAG ? tag : ALTERNATE_TAG
  const digits = String(occurrence).padStart(2, '0')
  field.set(LINKAGE_CODE, (field.get(LINKAGE_CODE) ?? '').replace(LINKAGE, `${named}-${digits}`))
}

/** A link for a field with this tag, whose number no 880 has. */
export function unusedLink(record: MarcRecord, tag: string): Link {
  const numbers = record.getAll([tag, ALTERNATE_TAG]).map((field) => linkOf(field)?.occurrence ?? 0)
  return { tag, occurrence: Math.max(0, ...numbers) + 1 }
}
