import type { Field, Subfield } from '@marc/core'
import { defineMacro, type Extractor, type Macro, type Spec } from '@marc/extract'

const SPACE = 0x20
const FULL_STOP = 0x2e
const SMALL_A = 0x61
const SMALL_Z = 0x7a

export const SPEC_TYPE = 'string or list'

/** A macro whose one option is the `spec` that it reads. */
export function specMacro(usual: Spec, make: (spec: Spec) => Extractor): Macro<{ spec: Spec }, string> {
  return defineMacro({ spec: usual }, ({ spec }) => make(spec), { spec: SPEC_TYPE })
}

/** Whether a subfield holds content. Those with a digit for a code hold links, sources and identifiers. */
export function isLettered({ code }: Subfield): boolean {
  // Comparing numbers is much quicker than comparing text.
  return code.length === 1 && code.charCodeAt(0) >= SMALL_A && code.charCodeAt(0) <= SMALL_Z
}

export const subfieldsOf = (field: Field): Subfield[] => ('subfields' in field ? field.subfields : [])

export function withoutFinalStop(text: string): string {
  let end = text.length
  while (end > 0 && text.charCodeAt(end - 1) === SPACE) end--
  return end > 0 && text.charCodeAt(end - 1) === FULL_STOP ? text.slice(0, end - 1) : text
}

/** Adds a part to text that may not have begun. Gathering parts for `join` takes several times as long. */
export const joinedTo = (text: string | undefined, part: string, separator = ' '): string =>
  text === undefined ? part : text + separator + part

/** Like `map`, which makes another kind of array once V8 has optimised it, so that its callers are compiled again. */
export function mapped<Item, T>(items: Item[], convert: (item: Item) => T): T[] {
  const values: T[] = []
  for (const item of items) values.push(convert(item))
  return values
}

/** Like `flatMap`, which V8 does not optimise and which took a tenth of a large extraction's time. */
export function gather<Item, T>(items: Item[], valuesOf: (item: Item) => T[]): T[] {
  const values: T[] = []
  for (const item of items) for (const value of valuesOf(item)) values.push(value)
  return values
}

/** An area code as the list has it, without the hyphens that pad it to seven characters. */
export function areaCode(padded: string): string {
  let end = padded.length
  while (padded[end - 1] === '-') end--
  return padded.slice(0, end)
}
