import { DataField, MarcRecord } from '@marc/core'
import { type DublinCore, type DublinCoreElement, ELEMENTS } from './elements.ts'

/** Each element's tag, indicators and subfield code in the Library of Congress crosswalk from unqualified Dublin Core. */
const TARGETS: Record<DublinCoreElement, string> = {
  title: '24633a',
  creator: '720  a',
  subject: '653  a',
  description: '520  a',
  publisher: '260  b',
  contributor: '720  a',
  date: '260  c',
  type: '655 7a',
  format: '856  q',
  identifier: '0248 a',
  source: '7860 n',
  language: '546  a',
  relation: '7870 n',
  coverage: '500  a',
  rights: '540  a',
}

function targetOf(element: DublinCoreElement, value: string, isFirst: boolean): string {
  if (element === 'title' && isFirst) return '24500a'
  if (element === 'identifier' && /^https?:\/\//i.test(value)) return '85640u'
  return element === 'language' && /^[a-z]{3}$/.test(value) ? '041  a' : TARGETS[element]
}

/** A minimal record from Dublin Core. The two crosswalks are not inverses: coverage, for one, comes back as a note. */
export function fromDublinCore(description: DublinCore): MarcRecord {
  const fields: DataField[] = []
  for (const element of ELEMENTS) {
    for (const [at, value] of (description[element] ?? []).entries()) {
      const target = targetOf(element, value, at === 0)
      const tag = target.slice(0, 3)
      const shared = tag === '260' || tag === '041' ? fields.find((field) => field.tag === tag) : undefined
      const field = (shared ?? new DataField(tag, target[3], target[4])).append(target[5], value)
      if (element === 'creator') field.append('e', 'author')
      if (element === 'type') field.append('2', 'local')
      if (!shared) fields.push(field)
    }
  }
  if (fields.length) fields.push(new DataField('042').append('a', 'dc'))
  // Leader/17 is 3, abbreviated, and leader/18 is u, unknown.
  return new MarcRecord(
    '00000nam a22000003u 4500',
    fields.sort((a, b) => Number(a.tag) - Number(b.tag)),
  )
}
