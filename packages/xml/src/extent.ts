import { MarcError } from '@marc/core'
import type { Window } from '@marc/core/codec'
import type { XmlFormat } from './format.ts'
import { type Markup, nextTag } from './markup.ts'

const MAX_DEPTH = 64

export function checkDepth(depth: number, offset: number): void {
  if (depth <= MAX_DEPTH) return
  throw new MarcError('limit-exceeded', `The XML is nested more than ${MAX_DEPTH} deep, which no MARC file is`, {
    offset,
  })
}

/** Where a record's content lies. */
export interface Extent {
  /** Where its end tag starts, or where it was broken off. */
  contentEnd: number
  end: number
  closed: boolean
}

/** The extent of the record in the element `parent`, whose content starts at `from`. Nothing if more input is needed. */
export function extentOf(window: Window, from: number, parent: string, format: XmlFormat): Extent | undefined {
  const brokenOff = (end: number): Extent => ({ contentEnd: end, end, closed: false })
  let leaders = 0
  let depth = 0
  let previous: Markup | undefined
  for (let tag = nextTag(window, from, true); tag !== undefined; tag = nextTag(window, tag.end, true)) {
    if (tag === null) return brokenOff(window.bytes.length)
    const isRecord = tag.name === parent || tag.name === format.record
    if (isRecord && tag.kind === 'end') return { contentEnd: tag.start, end: tag.end, closed: true }
    if (isRecord && window.bytes[tag.start + 1] === 0x2f) return { ...brokenOff(tag.end), contentEnd: tag.start }
    if (isRecord || tag.name === format.collection || tag.name === '?xml') return brokenOff(tag.start)
    if (tag.kind === 'start' && tag.name === 'leader' && leaders++ && previous?.name !== 'leader')
      return brokenOff(tag.start)
    if (tag.kind === 'start') checkDepth(++depth, window.offset + tag.start)
    if (tag.kind === 'end') depth--
    previous = tag
  }
}
