import type { Field } from '@marc/core'

/** The tag that a field stands for: its own, or for an 880 the one in its $6. */
export const linkedTag = (field: Field): string => (field.tag === '880' && field.get('6')?.slice(0, 3)) || field.tag
