// Composed and decomposed letters count as the same: what people type is composed, and text from MARC-8 is not.
import type { Field, MarcRecord, Subfield } from '@marc/core'
import { ALTERNATE_TAG, LINKAGE_CODE } from './links.ts'

export const isSameText = (a: string, b: string): boolean => a === b || a.normalize() === b.normalize()

const withoutLink = (subfields: Subfield[]): Subfield[] => subfields.filter(({ code }) => code !== LINKAGE_CODE)

function hasSameContent(a: Field, b: Field): boolean {
  if (!('subfields' in a && 'subfields' in b))
    return 'subfields' in a === 'subfields' in b && isSameText(a.value, b.value)
  // An 880's $6 says which field it is. Any other's is only a number.
  const [own, others] = [a, b].map(({ tag, subfields }) => (tag === ALTERNATE_TAG ? subfields : withoutLink(subfields)))
  return (
    a.ind1 === b.ind1 &&
    a.ind2 === b.ind2 &&
    own.length === others.length &&
    own.every(({ code, value }, at) => code === others[at].code && isSameText(value, others[at].value))
  )
}

/** Whether the record has such a field already. */
export function hasField(record: MarcRecord, field: Field): boolean {
  return record.getAll(field.tag).some((other) => other.tag === field.tag && hasSameContent(other, field))
}
