import type { Field } from '@marc/core'
import { defineMacro, fieldExtractor, trimPunctuation } from '@marc/extract'
import { gather, lettered } from './parts.ts'

/** The text less the non-filing characters that indicator 2 counts. */
function filed(text: string, field: Field): string {
  const nonFiling = 'ind2' in field ? Number(field.ind2) : 0
  let at = 0
  for (let left = nonFiling; left > 0; left--) at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1
  return text.slice(at)
}

const joined = (values: string[]): string | undefined => (values.length ? values.join(' ') : undefined)

/** The title to sort by: the first 245 $a and $b, or else its $k, without an initial article. */
export const sortableTitle = /* @__PURE__ */ defineMacro({}, () => {
  const titles = fieldExtractor('245')
  return (record) => {
    const [field] = titles(record)
    const title = field && (joined(field.getAll('ab')) ?? field.get('k'))
    return title === undefined ? [] : [trimPunctuation(filed(title, field))]
  }
})

/** The author to sort by: the main entry, three spaces, and the uniform title or title without an initial article. */
export const sortableAuthor = /* @__PURE__ */ defineMacro({}, () => {
  const [names, titles] = [fieldExtractor('100:110:111'), fieldExtractor('240:245')]
  return (record) => {
    const [[name], [title]] = [names(record), titles(record)]
    const halves = [
      name && joined(lettered(name).map(({ value }) => value)),
      title &&
        filed(
          lettered(title)
            .map(({ value }) => trimPunctuation(value.trim()).trim())
            .join(' '),
          title,
        ),
    ]
    const key = halves
      .map((half) => half?.trim())
      .filter(Boolean)
      .join('   ')
    return key ? [key] : []
  }
})

const TITLE_CODES = 'abdefghknp'

/** Each title without its initial article. With `includeOriginal`, the full form comes before it. */
export const filingVersion = /* @__PURE__ */ defineMacro({ includeOriginal: false }, ({ includeOriginal }) => {
  const titles = fieldExtractor('245')
  return (record) =>
    gather(titles(record), (field) => {
      const title = joined(field.getAll(TITLE_CODES))
      if (!title) return []
      const filing = TITLE_CODES.includes(lettered(field)[0].code) ? filed(title, field) : title
      return includeOriginal && filing !== title ? [title, filing] : [filing]
    })
})
