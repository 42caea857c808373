// Turns catalogue text into values that stand alone.
import type { Field } from '@marc/core'
import { trimPunctuation } from '@marc/extract'

/** ISBD's separators in Latin, Arabic and East Asian forms, with blanks and direction marks among them. */
const DANGLING = /[\s,;:/=+،؛，；：／＝\u200e\u200f\u202a-\u202e]/

function withoutDangling(text: string): string {
  let end = text.length
  // The + of C++ is no separator, as no blank comes before it.
  while (end > 0 && DANGLING.test(text[end - 1]) && (text[end - 1] !== '+' || text[end - 2] === ' ')) end--
  return text.slice(0, end).replace(/^[\s\u200e\u200f\u202a-\u202e]+/, '')
}

/** Without the marks around words that are skipped in sorting: MARC's controls, and the `<<The>>` of German systems. */
export const unmarked = (text: string): string => text.replace(/[\x88\x89\x98\x9c]|<<([^<>]{1,20})>>/g, '$1').trim()

/** A note, which keeps its full stop. */
export const sentence = (text: string): string => withoutDangling(unmarked(text))

/** Without a bracket whose partner is in a subfield that was not taken. */
function balanced(text: string): string {
  const excess = text.split('[').length - text.split(']').length
  return excess ? text.replace(excess > 0 ? /\[(?=[^[\]]*$)/ : /(?<=^[^[\]]*)\]/, '') : text
}

/** A name, title or heading, which loses a final full stop unless that ends an initial or an abbreviation. */
export function phrase(text: string): string {
  const bare = sentence(text).replace(/(?<=[)\]?!])\.$/, '')
  // A full stop that a comma follows, as in "Print. Off.,", is part of the last word.
  const isAbbreviation = bare.endsWith('.') && /\.\s?[,:;]\s?$/.test(text.slice(-4))
  const trimmed = withoutDangling(balanced(trimPunctuation(bare)))
  return isAbbreviation && !trimmed.endsWith('.') ? `${trimmed}.` : trimmed
}

/** A field's content as one string. Subfields with a digit for a code hold links and sources, and are left out. */
export function joined(field: Field, codes: RegExp, subdivisions = ''): string {
  let text = ''
  for (const { code, value } of 'subfields' in field ? field.subfields : []) {
    if (!/^[a-z]$/.test(code) || !codes.test(code) || !value.trim()) continue
    text += text ? (subdivisions.includes(code) ? ' -- ' : ' ') + value.trim() : value.trim()
  }
  return text
}
