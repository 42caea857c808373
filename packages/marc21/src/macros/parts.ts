import type { Field, Subfield } from '@marc/core'
import { defineMacro, type Extractor, type Macro, type Spec } from '@marc/extract'

export const SPEC_TYPE = 'string or list'

/** A macro whose one option is the `spec` that it reads. */
export function specMacro(usual: Spec, make: (spec: Spec) => Extractor): Macro<{ spec: Spec }, string> {
  return defineMacro({ spec: usual }, ({ spec }) => make(spec), { spec: SPEC_TYPE })
}

/** Whether a subfield holds content. Those with a digit for a code hold links, sources and identifiers. */
export const isLettered = ({ code }: Subfield): boolean => code >= 'a' && code <= 'z'

export const lettered = (field: Field): Subfield[] => ('subfields' in field ? field.subfields.filter(isLettered) : [])

export function withoutFinalStop(text: string): string {
  let end = text.length
  while (text[end - 1] === ' ') end--
  return text[end - 1] === '.' ? text.slice(0, end - 1) : text
}

/** Each value once. These lists are short, and for those comparing is quicker than hashing. */
export function unique<T>(values: T[]): T[] {
  return values.length > 24 ? [...new Set(values)] : values.filter((value, at) => values.indexOf(value) === at)
}

/** Like `flatMap`, which V8 does not optimise and which took a tenth of a large extraction's time. */
export function gather<Item, T>(items: Item[], valuesOf: (item: Item) => T[]): T[] {
  if (items.length === 1) return valuesOf(items[0])
  const values: T[] = []
  for (const item of items) for (const value of valuesOf(item)) values.push(value)
  return values
}

export const present = <T>(value: T | undefined): value is T => value !== undefined

/** An area code as the list has it, without the hyphens that pad it to seven characters. */
export function areaCode(padded: string): string {
  let end = padded.length
  while (padded[end - 1] === '-') end--
  return padded.slice(0, end)
}
