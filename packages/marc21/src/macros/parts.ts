import type { Field, Subfield } from '@marc/core'

/** The subfields that hold content. Those with a digit for a code hold links, sources and identifiers. */
export function lettered(field: Field): Subfield[] {
  return 'subfields' in field ? field.subfields.filter(({ code }) => code >= 'a' && code <= 'z') : []
}

export function withoutFinalStop(text: string): string {
  let end = text.length
  while (text[end - 1] === ' ') end--
  return text[end - 1] === '.' ? text.slice(0, end - 1) : text
}

export const unique = <T>(values: T[]): T[] => (values.length < 2 ? values : [...new Set(values)])

/** An area code as the list has it, without the hyphens that pad it to seven characters. */
export function areaCode(padded: string): string {
  let end = padded.length
  while (padded[end - 1] === '-') end--
  return padded.slice(0, end)
}
