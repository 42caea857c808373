import { defineMacro, extractor, fieldExtractor, trimPunctuation } from '@marc/extract'
import { instruments } from '../lists/instruments.generated.ts'
import { languages as languageNames } from '../lists/languages.generated.ts'
import { gather, present, unique } from './parts.ts'

/** The OCLC numbers in 035 $a, without their prefixes. */
export const oclcNumbers = /* @__PURE__ */ defineMacro({}, () => {
  const numbers = extractor('035a', { allowDuplicates: true })
  return (record) =>
    unique(
      numbers(record)
        .map((number) => /^\s*(?:\(OCoLC\)(?:oc[mn]|on)?|oc[mn]|on)(\d+)/.exec(number)?.[1])
        .filter(present),
    )
})

/** The names of the languages in 008/35-37 and 041 $a and $d. `zxx`, no linguistic content, names none. */
export const languages = /* @__PURE__ */ defineMacro({}, () => {
  const values = extractor('008[35-37]:041a:041d')
  const codesIn = (value: string): string[] =>
    value
      .toLowerCase()
      .match(/\S{3}/g)
      ?.filter((code) => code !== 'zxx') ?? []
  return (record) => unique(languageNames.translate(gather(values(record), codesIn)))
})

/** Series titles. A 490 that is traced in an 8xx is left to that field. */
export const seriesFacet = /* @__PURE__ */ defineMacro({}, () => {
  const codes: Record<string, string> = {
    440: 'a',
    490: 'a',
    800: 'abcdt',
    810: 'abcdt',
    811: 'acdeft',
    830: 'adfgklmnoprst',
  }
  const series = fieldExtractor(Object.keys(codes))
  return (record) =>
    gather(series(record), (field) => {
      const tag = field.tag === '880' ? (field.get('6')?.slice(0, 3) ?? '') : field.tag
      const values = field.tag === '490' && 'ind1' in field && field.ind1 === '1' ? [] : field.getAll(codes[tag])
      return (codes[tag].length > 1 && values.length ? [values.join(' ')] : values).map(trimPunctuation)
    })
})

/** The names of the instruments and voices in 048. */
export const instrumentation = /* @__PURE__ */ defineMacro({}, () => {
  const values = extractor('048ab', { separator: null })
  return (record) => unique(instruments.translate(values(record).map((value) => value.slice(0, 2))))
})

/** The codes in 048, with and without their counts. A soloist's also come with `.s`. */
export const instrumentCodes = /* @__PURE__ */ defineMacro({}, () => {
  const fields = fieldExtractor('048')
  const formsOf = ({ code, value }: { code: string; value: string }): string[] => {
    const forms = value.length > 2 ? [value, value.slice(0, 2)] : [value]
    return code === 'b' ? forms.flatMap((form) => [form, `${form}.s`]) : forms
  }
  return (record) =>
    unique(gather(fields(record), (field) => ('subfields' in field ? field.subfields.flatMap(formsOf) : [])))
})
