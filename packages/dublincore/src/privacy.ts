// Dublin Core is made to be published, so what MARC 21 marks as private stays out of it.
import type { Field } from '@marc/core'
import { tagOf } from './text.ts'

/** Indicator 1 of these notes is 0 for "private". The local 590 has that indicator by OCLC's definition. */
const WITH_PRIVACY_INDICATOR = ['541', '542', '561', '583', '590']
/** The notes whose $x is a nonpublic note. In others it is an ISSN, and no other field's $x of that kind is mapped. */
const WITH_NONPUBLIC_NOTE = ['526', '583']

const isMarkedPrivate = (field: Field): boolean =>
  'subfields' in field && field.ind1 === '0' && WITH_PRIVACY_INDICATOR.includes(tagOf(field))

/** What a field and its 880s have in common, such as `541-01`. Occurrence 00 is for an 880 with no partner. */
function linkOf(field: Field): string | undefined {
  const occurrence = Number(/^\d{3}-(\d+)/.exec(field.get('6') ?? '')?.[1])
  return occurrence ? `${tagOf(field)}-${occurrence}` : undefined
}

/** A note in another script is as private as its partner, even where only one of the two has the indicator. */
export function publicNotes(notes: Field[]): Field[] {
  const privateLinks = new Set(notes.filter(isMarkedPrivate).map(linkOf))
  privateLinks.delete(undefined)
  return notes.filter((note) => !isMarkedPrivate(note) && !(privateLinks.size && privateLinks.has(linkOf(note))))
}

/** The codes of a note's subfields that may be published. */
export const publicCodes = (note: Field): RegExp => (WITH_NONPUBLIC_NOTE.includes(tagOf(note)) ? /[^x]/ : /./)
