import { defineMacro, extractor, fieldExtractor, type Spec } from '@marc/extract'
import { areas } from '../lists/areas.generated.ts'
import { areaCode, lettered, present, SPEC_TYPE, unique, withoutFinalStop } from './parts.ts'

/** Places: the areas in 043, geographic headings, and geographic subdivisions, a pair of which gives `Boston (Mass)`. */
export const geoFacet = /* @__PURE__ */ defineMacro<{ geoAFields: Spec; geoZFields: Spec }, string>(
  { geoAFields: '651a:691a', geoZFields: '600:610:611:630:648:650:651:654:655:656:690:691' },
  ({ geoAFields, geoZFields }) => {
    const [codes, headings] = [extractor('043a'), extractor(geoAFields, { separator: null })]
    const subdivided = fieldExtractor(geoZFields)
    return (record) => {
      const places = areas.translate(codes(record).map(areaCode))
      for (const heading of headings(record)) places.push(withoutFinalStop(heading))
      for (const field of subdivided(record)) {
        const parts = field.getAll('z').map(withoutFinalStop)
        places.push(...(parts.length === 2 ? [`${parts[1]} (${parts[0]})`, parts[0]] : parts))
      }
      return unique(places)
    }
  },
  { geoAFields: SPEC_TYPE, geoZFields: SPEC_TYPE },
)

/** Words, a comma and a year or range, such as "Civil War, 1861-1865", which means little without its place. */
const NAMED_PERIOD = /.,\s+(ca.\s+)?\d{3,4}(-\d{3,4})?( B\.C\.)?[.,; ]*$/

/** Periods: chronological headings and subdivisions. */
export const eraFacet = /* @__PURE__ */ defineMacro({}, () => {
  const periods = extractor('600y:610y:611y:630y:648ay:650y:654y:656y:690y')
  const places = fieldExtractor('651:691')
  return (record) => {
    const eras = periods(record).map(withoutFinalStop)
    for (const field of places(record)) {
      const place = field.get('a')
      for (const period of field.getAll('y'))
        eras.push((place && NAMED_PERIOD.test(period) ? `${place}: ` : '') + withoutFinalStop(period))
    }
    return unique(eras)
  }
})

/** Subject headings as people read them, with `subdivisionSeparator` (` — `) before each subdivision. */
export const lcshFormatted = /* @__PURE__ */ defineMacro<
  { spec: Spec; subdivisionSeparator: string; otherSeparator: string },
  string
>(
  { spec: '600:610:611:630:648:650:651:654:662', subdivisionSeparator: ' — ', otherSeparator: ' ' },
  ({ spec, subdivisionSeparator, otherSeparator }) => {
    const headings = fieldExtractor(spec)
    return (record) => {
      const values: string[] = []
      for (const field of headings(record)) {
        let heading = ''
        for (const { code, value } of lettered(field))
          heading += heading ? (code >= 'v' && code !== 'w' ? subdivisionSeparator : otherSeparator) + value : value
        if (heading) values.push(heading.endsWith('.') ? heading.slice(0, -1) : heading)
      }
      return values
    }
  },
  { spec: SPEC_TYPE },
)

/** The main classes of the Library of Congress Classification, and the National Library of Medicine's W. */
const CLASSES: Record<string, string> = {
  A: 'General Works',
  B: 'Philosophy, Psychology, Religion',
  C: 'Historical Sciences (Archaeology, Genealogy)',
  D: 'World History',
  E: 'History of the Americas (General)',
  F: 'History of the Americas (Local)',
  G: 'Geography, Anthropology, Recreation',
  H: 'Social Sciences',
  J: 'Political Science',
  K: 'Law',
  L: 'Education',
  M: 'Music',
  N: 'Fine Arts',
  P: 'Language & Literature',
  Q: 'Science',
  R: 'Medicine',
  S: 'Agriculture',
  T: 'Technology',
  U: 'Military Science',
  V: 'Naval Science',
  W: 'Medicine',
  Z: 'Bibliography, Library Science, Information Resources',
}

/** The main class of each Library of Congress call number, or else `default` (`Unknown`), unless that is `null`. */
export const lccCategory = /* @__PURE__ */ defineMacro<{ spec: Spec; default: string | null }, string>(
  { spec: '050a:060a:090a:096a', default: 'Unknown' },
  (options) => {
    const callNumbers = extractor(options.spec, { separator: null })
    return (record) => {
      const classes = callNumbers(record)
        .map((number) => (/^[A-Z]{1,3}[ .]*\d/.test(number) ? CLASSES[number[0]] : undefined))
        .filter(present)
      return classes.length || !options.default ? unique(classes) : [options.default]
    }
  },
  { spec: SPEC_TYPE, default: 'string or null' },
)
