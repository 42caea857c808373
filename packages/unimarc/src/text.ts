// Turns subfields into values that stand alone. UNIMARC leaves ISBD's punctuation out, so it is supplied here.
import type { Subfield } from '@marc/core'

/** For each subfield that is wanted, the punctuation that goes before it. */
export type Punctuation = Partial<Record<string, string>>

/** In place of punctuation: the subfield goes in parentheses, together with its neighbours of the same kind. */
export const QUALIFIER = '()'

/** The controls around words that are skipped in sorting, their 7-bit spelling, and the way that manuals print them. */
const NON_SORTING_CONTROLS = /[\x88\x89\x98\x9c]|\x1b[HI]|≠NS[BE]≠/g
/** `<<The >>sea` */
const DOUBLE_BRACKETS = /<<([^<>]{1,20})>>/g
/** `<Os >livros`, `<L'>eau`. Single brackets have other uses, so only a first word counts. */
const BRACKETED_ARTICLE = /^<(\p{L}{1,5}[ '’])>/u
/** `<15=  15> contos`, where the form for sorting follows the equals sign. */
const BRACKETED_SORT_FORM = /<([^<>= ]{1,20})=[^<>"]{1,40}>/g

function withoutMarkers(text: string): string {
  return text
    .replace(NON_SORTING_CONTROLS, '')
    .replace(DOUBLE_BRACKETS, '$1')
    .replace(BRACKETED_ARTICLE, '$1')
    .replace(BRACKETED_SORT_FORM, '$1')
}

/** Blanks, direction marks, and the separators that some cataloguers type although UNIMARC does not ask for them. */
const SEPARATOR = /[\s\u200e\u200f,;:/=，；：／＝]/
/** At the start, one counts only with a blank after it: `= Parallel title`, but `/dev/null`. */
const LEADING_SEPARATOR = /^[,;:/=] +/

/** A subfield's text without non-sorting markers, and without separators at its ends. */
export function bare(value: string): string {
  const text = withoutMarkers(value.trim()).trim().replace(LEADING_SEPARATOR, '')
  let end = text.length
  while (end > 0 && SEPARATOR.test(text[end - 1])) end--
  return text.slice(0, end)
}

const isEnclosed = (text: string): boolean => text.lastIndexOf('(') === 0 && text.indexOf(')') === text.length - 1

function inParentheses(qualifiers: string[]): string {
  const text = qualifiers.map((one) => (isEnclosed(one) ? one.slice(1, -1) : one)).join(' ; ')
  return isEnclosed(text) ? text : `(${text})`
}

function append(text: string, mark: string, value: string): string {
  if (!text) return value
  const hasMark = mark === '. ' && /[.?!]$/.test(text)
  return text + (hasMark ? ' ' : mark) + value
}

/** The subfields that `punctuation` names, as one value. */
export function joined(subfields: Subfield[], punctuation: Punctuation): string {
  const parts = subfields
    .map(({ code, value }) => ({ code, mark: punctuation[code], value: bare(value) }))
    .filter(({ code, value }) => Object.hasOwn(punctuation, code) && value)
  let text = ''
  let qualifiers: string[] = []
  for (const [at, { code, mark = ' ', value }] of parts.entries()) {
    if (mark === QUALIFIER) {
      qualifiers.push(value)
      if (parts[at + 1]?.mark === QUALIFIER) continue
      text = append(text, ' ', inParentheses(qualifiers))
      qualifiers = []
    } else {
      // The name of a part takes a comma after its number: "Annales. Série 2, Droit".
      const followsNumber = code === 'i' && parts[at - 1]?.code === 'h' && mark === '. '
      text = append(text, followsNumber ? ', ' : mark, value)
    }
  }
  return text
}
