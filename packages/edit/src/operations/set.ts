import { ControlField } from '@marc/core'
import type { Locator, SpecPart } from '@marc/extract'
import type { Operation } from '../changes.ts'
import type { EditValues, SetEdit } from '../edit.ts'
import { checkNotComputed } from '../leader.ts'
import { checkWritable, Mistake, under } from '../mistakes.ts'
import {
  asIndicators,
  checkFits,
  checkHasText,
  hasWildcard,
  isCoded,
  isControlTag,
  isWhole,
  placesOf,
  sidesOf,
  withBlanks,
} from '../parts.ts'
import { isCodedPlace, isMissing, writeAt } from '../place-text.ts'
import { checkNames, choicesFor, fillIn, withSigns } from '../values.ts'

function checkText(text: string, { parts }: Locator, values?: EditValues): void {
  checkWritable(text)
  if (values) checkNames(text, values)
  else for (const part of parts) checkFits(part, withSigns(text))
  if (!text && !parts.some(isCoded)) throw new Mistake('The text is empty. To remove something, use delete')
}

/** A control field is all there is to it. A data field made of one subfield, such as an 856 with only a note, is not. */
const isMadeIfAbsent = (part: SpecPart): boolean =>
  isControlTag(part.tag) && isWhole(part) && !hasWildcard(part.tag) && !part.isConditional

export function setting({ set, to, values, alternateScript }: SetEdit): Operation {
  const [spec, text] = under('set', () => sidesOf(set, to, '008/23=o'))
  const places = under('set', () => placesOf(spec, { alternateScript, missing: true }))
  under('set', () => places.parts.forEach(checkHasText))
  under('set', () => places.parts.forEach(checkNotComputed))
  under(to === undefined ? 'set' : 'to', () => checkText(text, places, values))
  const choices = under('values', () => choicesFor(text, values))
  const codedText = !values && places.parts.every(({ indicator }) => indicator) ? asIndicators(text) : withBlanks(text)
  const controlParts = new Map(places.parts.filter(isMadeIfAbsent).map((part) => [part.tag, part]))

  return (record, changes) => {
    const [choice] = choices(record)
    if (!choice) return
    const textFor = (isCodedData: boolean): string => fillIn(isCodedData ? codedText : text, choice)
    for (const place of places(record)) {
      if (!(place.positions && isMissing(place))) writeAt(place, textFor(isCodedPlace(record, place)), changes)
    }
    for (const part of controlParts.values()) {
      if (!record.get(part.tag)) changes.addField(new ControlField(part.tag, textFor(isCoded(part))))
    }
  }
}
