/** The 15 elements, in the order of the standard. */
export const ELEMENTS: readonly DublinCoreElement[] = [
  'title',
  'creator',
  'subject',
  'description',
  'publisher',
  'contributor',
  'date',
  'type',
  'format',
  'identifier',
  'source',
  'language',
  'relation',
  'coverage',
  'rights',
]

/** The name of one of the 15 elements. */
export type DublinCoreElement =
  | 'title'
  | 'creator'
  | 'subject'
  | 'description'
  | 'publisher'
  | 'contributor'
  | 'date'
  | 'type'
  | 'format'
  | 'identifier'
  | 'source'
  | 'language'
  | 'relation'
  | 'coverage'
  | 'rights'

/** A description in simple Dublin Core. An element with no value is left out. */
export type DublinCore = Partial<Record<DublinCoreElement, string[]>>
