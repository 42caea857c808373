import type { Field } from '@marc/core'
import { defineMacro, fieldExtractor, type Spec, trimPunctuation } from '@marc/extract'
import { filed } from './non-filing.ts'
import { isLettered, joinedTo, SPEC_TYPE, subfieldsOf } from './parts.ts'
import { selections } from './selections.ts'

function titleIn(field: Field): string | undefined {
  let title: string | undefined
  for (const { code, value } of subfieldsOf(field)) if (code === 'a' || code === 'b') title = joinedTo(title, value)
  return title ?? field.get('k')
}

function nameKey(field: Field): string {
  let name: string | undefined
  for (const subfield of subfieldsOf(field)) if (isLettered(subfield)) name = joinedTo(name, subfield.value)
  return name?.trim() ?? ''
}

function titleKey(field: Field): string {
  let title: string | undefined
  for (const subfield of subfieldsOf(field)) {
    if (isLettered(subfield)) title = joinedTo(title, trimPunctuation(subfield.value.trim()).trim())
  }
  return filed(title ?? '', field).trim()
}

/** The title to sort by: the first 245 $a and $b, or else its $k, without an initial article. */
export const sortableTitle = /* @__PURE__ */ defineMacro({}, () => {
  const titles = fieldExtractor('245')
  return (record) => {
    const field = titles(record).at(0)
    const title = field && titleIn(field)
    return !field || title === undefined ? [] : [trimPunctuation(filed(title, field))]
  }
})

/** The author to sort by: the main entry, three spaces, and the uniform title or title without an initial article. */
export const sortableAuthor = /* @__PURE__ */ defineMacro({}, () => {
  const [names, titles] = [fieldExtractor('100:110:111'), fieldExtractor('240:245')]
  return (record) => {
    const nameField = names(record).at(0)
    const titleField = titles(record).at(0)
    const name = nameField ? nameKey(nameField) : ''
    const title = titleField ? titleKey(titleField) : ''
    const key = name && title ? `${name}   ${title}` : name || title
    return key ? [key] : []
  }
})

/** Each title without its initial article. With `includeOriginal`, the full form comes before it. */
export const filingVersion = /* @__PURE__ */ defineMacro<{ spec: Spec; includeOriginal: boolean }, string>(
  { spec: '245abdefghknp', includeOriginal: false },
  ({ spec, includeOriginal }) => {
    const titles = selections(spec)
    return (record) => {
      const forms: string[] = []
      for (const { field, subfields, values } of titles(record)) {
        const title = values.at(0)
        if (!title) continue
        const start = subfieldsOf(field).find(isLettered)
        // The count is of characters in the first subfield, so it means nothing for text that starts elsewhere.
        const filing = start && subfields[0] === start ? filed(title, field) : title
        if (includeOriginal && filing !== title) forms.push(title)
        forms.push(filing)
      }
      return forms
    }
  },
  { spec: SPEC_TYPE },
)
