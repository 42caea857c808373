// Titles, names and subjects, each from one field.
import { DataField, type Subfield } from '@marc/core'
import { bare, joined, type Punctuation, QUALIFIER } from './text.ts'

const TITLE: Punctuation = { a: ' ; ', c: '. ', d: ' = ', e: ' : ', h: '. ', i: '. ' }
const UNIFORM_TITLE: Punctuation = { a: '. ', h: '. ', i: '. ', k: '. ', l: '. ', m: '. ', r: ', ', s: ', ', u: ', ' }
const PERSON: Punctuation = { a: ', ', b: ', ', d: ' ', c: QUALIFIER, f: QUALIFIER, g: QUALIFIER }
const BODY: Punctuation = { a: '. ', b: '. ', g: ', ', h: ' ', c: QUALIFIER, d: QUALIFIER, e: QUALIFIER, f: QUALIFIER }
const FAMILY: Punctuation = { a: ', ', c: QUALIFIER, d: QUALIFIER, f: QUALIFIER }
const TERM: Punctuation = { a: ' -- ' }
const SUBDIVISIONS: Punctuation = { j: ' -- ', x: ' -- ', y: ' -- ', z: ' -- ' }

/** The subfields of a heading, by its tag or the first two digits of it. */
const HEADINGS: [tags: string[], punctuation: Punctuation][] = [
  [['600', '70'], PERSON],
  [['601', '71'], BODY],
  [['602', '72'], FAMILY],
  [['605', '500', '501'], UNIFORM_TITLE],
]

/** The fields that a field embeds. Each starts at a $1 with its tag and indicators: `$12001#$aTitle$1700#1$aName`. */
function embeddedFields(field: DataField): DataField[] {
  const fields: DataField[] = []
  for (const { code, value } of field.subfields) {
    if (code === '1') fields.push(new DataField(value.slice(0, 3)))
    else fields.at(-1)?.append(code, value)
  }
  return fields
}

/** A name, uniform title or term, with any title and subdivisions that follow it. */
export function heading(field: DataField): string {
  // A name and title (604) may be given as two embedded fields.
  const embedded = embeddedFields(field).map((one) => ({ code: 'a', value: heading(one) }))
  if (embedded.some(({ value }) => value)) return joined(embedded, { a: '. ' })
  const [, punctuation = TERM] = HEADINGS.find(([tags]) => tags.some((tag) => field.tag.startsWith(tag))) ?? []
  return joined(field.subfields, { ...punctuation, t: '. ', ...SUBDIVISIONS })
}

/** A field's title, and then each parallel title ($d) with the subfields that follow it. */
export function titles(field: DataField): string[] {
  const groups: Subfield[][] = [[]]
  for (const subfield of field.subfields) {
    if (subfield.code === 'd') groups.push([])
    groups[groups.length - 1].push(subfield)
  }
  return groups.map((group) => joined(group, TITLE))
}

/** A series (225), with the number within it. */
export function series(field: DataField): string {
  return joined(field.subfields, { ...TITLE, v: ' ; ' })
}

/** Where an embedded title may be, from the best: title proper, uniform title, key title, series. */
const EMBEDDED_TITLES = ['200', '500', '530', '225']

/** The title that a link (4XX) points to, whether it embeds fields or uses standard subfields. */
export function linkedTitle(field: DataField): string {
  const embedded = embeddedFields(field)
  const [title] = EMBEDDED_TITLES.flatMap((tag) => embedded.filter((one) => one.tag === tag))
  if (title) return titles(title)[0]
  if (field.get('t')) return joined(field.subfields, { t: ' ; ', o: ' : ', h: '. ', i: '. ' })
  // $a is the author, but some catalogues put the title there and give no $t.
  return embedded.length ? '' : bare(field.get('a') ?? '')
}
