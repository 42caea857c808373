import type { InputWindow } from '@marc/core/codec'
import type { XmlFormat } from './format.ts'
import { nextTag } from './markup.ts'

export const MAX_DEPTH = 64
export const TOO_DEEP = `The XML is nested more than ${MAX_DEPTH} deep, which no MARC is`

/** Where a record's content lies. */
export interface Extent {
  /** Where its end tag starts, or where it was broken off. */
  contentEnd: number
  end: number
  /** Why it cannot be read, if it cannot. */
  fault?: { code: string; reason: string }
}

const BROKEN_OFF = {
  code: 'truncated-record',
  reason: 'The XML of the record breaks off before its end tag. Get it again from its source',
}

/** A leader may simply be doubled, and a record that MarcXchange embeds has its own. */
const MAY_PRECEDE_LEADER = ['leader', 'embeddeddata']

/** The extent of the record in the element `parent`, whose content starts at `from`. Nothing if more input is needed. */
export function extentOf(window: InputWindow, from: number, parent: string, format: XmlFormat): Extent | undefined {
  const brokenOff = (end: number): Extent => ({ contentEnd: end, end, fault: BROKEN_OFF })
  let hasLeader = false
  let previous = ''
  let depth = 0
  let fault: Extent['fault']
  for (let tag = nextTag(window, from, true); tag !== undefined; tag = nextTag(window, tag.end, true)) {
    if (tag === null) return brokenOff(window.bytes.length)
    const isRecord = tag.name === parent || tag.name === format.record
    if (isRecord && tag.kind === 'end') return { contentEnd: tag.start, end: tag.end, fault }
    if (isRecord && window.bytes[tag.start + 1] === 0x2f) return { ...brokenOff(tag.end), contentEnd: tag.start }
    if (isRecord || tag.name === format.collection || tag.name === '?xml') return brokenOff(tag.start)
    if (tag.kind === 'start') {
      // Another leader after fields belongs to a record that has lost its start tag.
      if (tag.name === 'leader' && hasLeader && !MAY_PRECEDE_LEADER.includes(previous)) return brokenOff(tag.start)
      hasLeader ||= tag.name === 'leader'
      previous = tag.name
      depth++
    }
    if (depth > MAX_DEPTH) fault = { code: 'bad-xml', reason: TOO_DEEP }
    if (tag.kind === 'end') depth--
  }
}
