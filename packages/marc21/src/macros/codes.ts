import { defineMacro, extractor, type MapSource, type Spec, trimPunctuation, unique } from '@marc/extract'
import { instruments } from '../lists/instruments.generated.ts'
import { languages as languageNames } from '../lists/languages.generated.ts'
import { gather, mapped, SPEC_TYPE, specMacro } from './parts.ts'
import { selections } from './selections.ts'

const OCLC_NUMBER = /^\s*(?:\(OCoLC\)(?:oc[mn]|on)?|oc[mn]|on)(\d+)/

/** The OCLC numbers in 035 $a, without their prefixes. */
export const oclcNumbers = /* @__PURE__ */ specMacro('035a', (spec) => {
  const numbers = extractor(spec, { separator: null, allowDuplicates: true })
  return (record) => {
    const found: string[] = []
    for (const number of numbers(record)) {
      const match = OCLC_NUMBER.exec(number)
      if (match) found.push(match[1])
    }
    return unique(found)
  }
})

/** The names of the languages in 008/35-37 and 041 $a and $d. `zxx`, no linguistic content, names none. */
export const languages = /* @__PURE__ */ specMacro('008[35-37]:041a:041d', (spec) => {
  const values = extractor(spec, { separator: null })
  const codesIn = (value: string): string[] =>
    value
      .toLowerCase()
      .match(/\S{3}/g)
      ?.filter((code) => code !== 'zxx') ?? []
  return (record) => {
    const found = values(record)
    const isOneCode = found.length === 1 && found[0] !== 'zxx' && languageNames.has(found[0])
    return unique(languageNames.translate(isOneCode ? found : gather(found, codesIn)))
  }
})

const SERIES = '440a:490a:800abcdt:810abcdt:811acdeft:830adfgklmnoprst'

/** Series titles. A 490 that is traced in an 8xx is left to that field. */
export const seriesFacet = /* @__PURE__ */ specMacro(SERIES, (spec) => {
  const series = selections(spec)
  return (record) =>
    gather(series(record), ({ field, values }) =>
      field.tag === '490' && 'ind1' in field && field.ind1 === '1' ? [] : mapped(values, trimPunctuation),
    )
})

/** The names of the instruments and voices in 048. `names` is another map for their codes. */
export const instrumentation = /* @__PURE__ */ defineMacro<{ spec: Spec; names: MapSource }, string>(
  { spec: '048ab', names: instruments },
  ({ spec, names }, _, mapOf) => {
    const [values, map] = [extractor(spec, { separator: null }), mapOf(names)]
    return (record) => unique(map.translate(mapped(values(record), (value) => value.slice(0, 2))))
  },
  { spec: SPEC_TYPE, names: 'string or object or list' },
)

/** The codes in 048, with and without their counts. A soloist's also come with `.s`. */
export const instrumentCodes = /* @__PURE__ */ specMacro('048', (spec) => {
  const fields = selections(spec)
  const formsOf = ({ code, value }: { code: string; value: string }): string[] => {
    if (value.length < 2) return []
    const forms = value.length < 4 ? [value] : [value, value.slice(0, 2)]
    return code === 'b' ? forms.flatMap((form) => [form, `${form}.s`]) : forms
  }
  return (record) => unique(gather(fields(record), ({ subfields }) => subfields.flatMap(formsOf)))
})
