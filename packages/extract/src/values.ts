import type { MarcRecord } from '@marc/core'

/** A value that a rule gives. */
export type Value = string | number | boolean

/** The values of each output field in turn; nothing for a field that has none. */
export type Row = (Value | Value[] | undefined)[]

/** Gives a record's values. */
export type Extractor<T = string> = (record: MarcRecord) => T[]

/** Changes a list of values. */
export type Transform = (values: string[], record: MarcRecord) => string[]

/** Each value once, where it first stood. */
export function unique<T>(values: T[]): T[] {
  if (values.length < 2) return values
  if (values.length > 24) return [...new Set(values)]
  // Comparing a few strings is quicker than hashing them.
  const kept = [values[0]]
  for (let at = 1; at < values.length; at++) if (!kept.includes(values[at])) kept.push(values[at])
  return kept
}
