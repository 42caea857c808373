import { defineMacro, fieldExtractor, type Spec, trimPunctuation } from '@marc/extract'
import { filed } from './non-filing.ts'
import { gather, isLettered, lettered, SPEC_TYPE } from './parts.ts'
import { selections } from './selections.ts'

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

/** Each title without its initial article. With `includeOriginal`, the full form comes before it. */
export const filingVersion = /* @__PURE__ */ defineMacro<{ spec: Spec; includeOriginal: boolean }, string>(
  { spec: '245abdefghknp', includeOriginal: false },
  ({ spec, includeOriginal }) => {
    const titles = selections(spec)
    return (record) =>
      gather(titles(record), ({ field, subfields, values: [title] }) => {
        if (!title) return []
        const start = 'subfields' in field && field.subfields.find(isLettered)
        // The count is of characters in the first subfield, so it means nothing for text that starts elsewhere.
        const filing = start && subfields[0] === start ? filed(title, field) : title
        return includeOriginal && filing !== title ? [title, filing] : [filing]
      })
  },
  { spec: SPEC_TYPE },
)
