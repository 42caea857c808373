// Reads and writes the text at a place. Every rule about what may be written where is here.
import type { Field, MarcRecord } from '@marc/core'
import { isUnimarc } from '@marc/core/codec'
import type { SpecPlace } from '@marc/extract'
import type { Changes } from './changes.ts'
import { keepingComputed } from './leader.ts'
import { isAscii, isFixedTag } from './parts.ts'

// Positions count characters, and a string counts some as two. Coded data is ASCII, which need not be taken apart.
const lengthOf = (text: string): number => (isAscii(text) ? text.length : [...text].length)
const sliceOf = (text: string, start: number, end?: number): string =>
  isAscii(text) ? text.slice(start, end) : [...text].slice(start, end).join('')

export const tagAt = ({ field }: SpecPlace): string => field?.tag ?? 'LDR'

export const isWholeDataField = ({ field, subfield, indicator }: SpecPlace): boolean =>
  !!field && 'subfields' in field && !subfield && !indicator

/** UNIMARC's 1xx have positions in $a, but for languages, countries, periods and the name of the cataloguing rules. */
const UNIMARC_WITHOUT_POSITIONS = ['101', '102', '122', '152']

export function isCodedPlace(record: MarcRecord, place: SpecPlace): boolean {
  if (place.indicator || place.positions) return true
  const tag = tagAt(place)
  if (!place.subfield) return isFixedTag(tag)
  return (
    place.subfield.code === 'a' && tag.startsWith('1') && !UNIMARC_WITHOUT_POSITIONS.includes(tag) && isUnimarc(record)
  )
}

/** Whether it is a subfield that the spec names but its field does not have. */
export const isMissing = ({ field, subfield }: SpecPlace): boolean =>
  !!subfield && !!field && 'subfields' in field && !field.subfields.includes(subfield)

/** The whole text that the place's positions count in. */
function wholeText(record: MarcRecord, { field, subfield, indicator }: SpecPlace): string {
  if (!field) return record.leader
  if (indicator && 'subfields' in field) return indicator === 1 ? field.ind1 : field.ind2
  return (subfield ?? field).value
}

export function textAt(record: MarcRecord, place: SpecPlace): string {
  const whole = wholeText(record, place)
  if (!place.positions) return whole
  const [first, last] = place.positions
  return sliceOf(whole, first, last + 1)
}

/** Why the text cannot go there, if it cannot. */
function misfit(record: MarcRecord, place: SpecPlace, text: string): string | undefined {
  if (isWholeDataField(place)) return 'The field has subfields, and the edit names none'
  if (!isCodedPlace(record, place)) return undefined
  if (!place.positions && isMissing(place)) return undefined
  const length = lengthOf(wholeText(record, place))
  const [first, last] = place.positions ?? [0, place.indicator ? 0 : length - 1]
  if (place.positions && last >= length) return `The value has ${length} characters, and so no position ${last}`
  if (lengthOf(text) !== last - first + 1) return `"${text}" would change a fixed length of ${last - first + 1}`
  return place.subfield || isAscii(text) ? undefined : `Coded data is ASCII, and "${text}" is not`
}

function writeInField(field: Field, place: SpecPlace, text: string, changes: Changes): void {
  const { subfield, indicator } = place
  if (!('subfields' in field)) {
    if (text) field.value = text
    else changes.removeField(field)
  } else if (subfield) {
    if (isMissing(place)) field.append(subfield.code, text)
    else if (text) subfield.value = text
    else changes.removeSubfield(field, subfield)
  } else field[indicator === 1 ? 'ind1' : 'ind2'] = text
}

/**
 * Writes text at a place, and returns whether it stands there now. A missing subfield is appended, and a value that
 * becomes empty is removed. Text that does not fit is refused.
 */
export function writeAt(place: SpecPlace, text: string, changes: Changes): boolean {
  const { record } = changes
  const { field, positions } = place
  if (text === textAt(record, place)) return true
  const reason = misfit(record, place, text)
  if (reason) {
    changes.refuse(tagAt(place), reason)
    return false
  }
  const whole = positions ? overwritten(wholeText(record, place), positions, text) : text
  if (!field) return writeLeader(whole, place, changes)
  writeInField(field, place, whole, changes)
  changes.count(field)
  return true
}

function writeLeader(text: string, { positions }: SpecPlace, changes: Changes): boolean {
  const { record } = changes
  const leader = keepingComputed(record, text)
  if (positions && leader !== text) {
    changes.refuse('LDR', "LDR/09 and the lengths are computed on writing. Choose the output's encoding instead")
    return false
  }
  if (leader !== record.leader) changes.count('leader')
  record.leader = leader
  return true
}

function overwritten(whole: string, [first, last]: [number, number], text: string): string {
  return sliceOf(whole, 0, first) + text + sliceOf(whole, last + 1)
}

/** Removes a field or a subfield. */
export function removeAt({ field, subfield }: SpecPlace, changes: Changes): void {
  if (field && subfield && 'subfields' in field) changes.removeSubfield(field, subfield)
  else if (field) changes.removeField(field)
}

/** Each place once, since the parts of a spec such as `6xxa:650a` may overlap. */
export function distinct(places: SpecPlace[]): SpecPlace[] {
  if (places.length < 2) return places
  const holders = new Set(places.map(({ field, subfield }) => subfield ?? field))
  if (holders.size === places.length) return places
  const seen = new Map<object | undefined, string[]>()
  return places.filter(({ field, subfield, indicator, positions }) => {
    const details = seen.get(subfield ?? field) ?? []
    const detail = `${indicator} ${positions}`
    seen.set(subfield ?? field, [...details, detail])
    return !details.includes(detail)
  })
}
