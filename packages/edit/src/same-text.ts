// Composed and decomposed letters count as the same: what people type is composed, and text from MARC-8 is not.
import type { Field } from '@marc/core'
import { ALTERNATE_TAG, LINKAGE_CODE } from './links.ts'

export const isSameText = (a: string, b: string): boolean => a === b || a.normalize() === b.normalize()

/** Text that is equal for fields with the same content. An 880's $6 says which field it is. Any other's is only a number. */
export function contentKey(field: Field): string {
  if (!('subfields' in field)) return JSON.stringify(field.value.normalize())
  const parts = [field.ind1, field.ind2]
  for (const { code, value } of field.subfields) {
    if (code !== LINKAGE_CODE || field.tag === ALTERNATE_TAG) parts.push(code, value.normalize())
  }
  return JSON.stringify(parts)
}
