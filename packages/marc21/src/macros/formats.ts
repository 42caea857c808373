import type { Field, Subfield } from '@marc/core'
import { defineMacro, fieldExtractor } from '@marc/extract'
import { mapped, subfieldsOf } from './parts.ts'

const BOOK = 'Book'

function table(entries: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(entries).flatMap(([name, codes]) => codes.split(' ').map((code): [string, string] => [code, name])),
  )
}

/** By leader/06-07, or by leader/06 alone. */
const BY_LEADER = /* @__PURE__ */ table({
  [BOOK]: 'aa am ta tm',
  'Journal/Newspaper': 'ab as',
  'Musical Score': 'c d',
  'Map/Globe': 'e f',
  'Video/Film': 'g',
  'Non-musical Recording': 'i',
  'Musical Recording': 'j',
  Image: 'k',
  'Software/Data': 'm',
})

const BY_007 = /* @__PURE__ */ table({ 'Map/Globe': 'a d', Image: 'k r', 'Musical Score': 'q', 'Video/Film': 'm v' })

function namesPaper({ code, value }: Subfield): boolean {
  if (code === 'a') return value === 'volume' || value === 'card' || value === 'sheet'
  return code === 'b' && (value === 'nc' || value === 'no' || value === 'nb')
}

function isPrint(carriers: Field[], medium: string | undefined): boolean {
  let hasRda = false
  for (const field of carriers) {
    if (field.get('2') !== 'rdacarrier') continue
    if (subfieldsOf(field).some(namesPaper)) return true
    hasRda = true
  }
  return !hasRda && medium === undefined
}

const namesConference = ({ code, value }: Subfield): boolean => code === 'v' && /^\s*[Cc]ongresses\.?\s*$/.test(value)

/** Formats for a facet: the genre, then whether it is a manuscript, microform, online, print, a thesis or a conference. */
export const formats = /* @__PURE__ */ defineMacro({}, () => {
  const [physical, titles, carriers, theses, subjects] = ['007', '245', '338', '502', '6xx'].map((spec) =>
    fieldExtractor(spec, { alternateScript: false }),
  )
  return (record) => {
    const type = record.leader[6]
    const kinds = mapped(physical(record), ({ value }) => value)
    const medium = titles(record)[0]?.get('h')?.trim().toLowerCase()
    const genre = BY_LEADER.get(record.leader.slice(6, 8)) ?? BY_LEADER.get(type)
    let found = genre ? [genre] : [...new Set(kinds.flatMap((kind) => BY_007.get(kind[0]) ?? []))]
    if ('bdft'.includes(type) || record.leader[8] === 'a') found.push('Manuscript/Archive')
    if (medium?.startsWith('[microform]') || type === 'h' || kinds.some((kind) => kind[0] === 'h'))
      found.push('Microform')
    const saysElectronic = medium?.startsWith('[electronic resource]') && !kinds.some((kind) => kind[0] === 'c')
    if (saysElectronic || kinds.some((kind) => kind.startsWith('cr'))) found.push('Online')
    if (type !== 'i' && type !== 'j' && isPrint(carriers(record), medium)) found.push('Print')
    if (theses(record).length) found = [...found.filter((format) => format !== BOOK), 'Dissertation/Thesis']
    if (subjects(record).some((field) => subfieldsOf(field).some(namesConference))) found.push('Conference')
    return found.length ? found : ['Other']
  }
})
