import type { MarcRecord } from '@marc/core'

/** A value that a rule gives. */
export type Value = string | number | boolean

/** Gives a record's values. */
export type Extractor<T = string> = (record: MarcRecord) => T[]

/** Changes a list of values. */
export type Transform = (values: string[], record: MarcRecord) => string[]

/** Each value once, where it first stood. */
export function unique<T>(values: T[]): T[] {
  if (values.length < 2) return values
  // Comparing a few strings is quicker than hashing them.
  return values.length > 24 ? [...new Set(values)] : values.filter((value, at) => values.indexOf(value) === at)
}
