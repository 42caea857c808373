// Values that go to another place: subfields, control fields' values, positions and indicators.
import { ControlField, DataField, type Field } from '@marc/core'
import type { Locator, SpecPlace } from '@marc/extract'
import type { Changes, Operation } from '../changes.ts'
import { LINKAGE_CODE } from '../links.ts'
import { distinct, isMissing, isWholeDataField, removeAt, tagAt, textAt, writeAt } from '../place-text.ts'
import { isSameText } from '../same-text.ts'
import { TargetSubfields } from './target-subfields.ts'

/** A place, and the text that it had before the edit wrote anything. */
interface Value extends SpecPlace {
  text: string
}

/** Writes values, and returns those that have arrived. A move takes only those away, so that nothing is lost. */
export type ValueWriter = (values: Value[], changes: Changes) => Value[]

const REPEATABLE_CONTROL_TAGS = ['006', '007']

const hasSubfield = (field: Field, code: string, text: string): boolean =>
  field.getAll(code).some((value) => isSameText(value, text))

/** The values of each field in turn. Those of one field stay together. */
function byField(values: Value[]): Value[][] {
  const groups = new Map<Field | undefined, Value[]>()
  for (const { field } of values) groups.set(field, [])
  for (const value of values) groups.get(value.field)?.push(value)
  return [...groups.values()]
}

/** `020$a=020$z`. A moved subfield keeps its place, and a copy goes to the end. */
export function toOwnField(code: string, isMove: boolean): ValueWriter {
  return (values, changes) => {
    const others = values.filter(({ subfield }) => subfield?.code !== code)
    for (const { field, subfield, text } of others) {
      if (!field || !subfield || !('subfields' in field)) continue
      if (!isMove && hasSubfield(field, code, text)) continue
      field.insert(isMove ? field.subfields.indexOf(subfield) : field.subfields.length, code, text)
      changes.count(field)
    }
    return others
  }
}

/** The field that goes when these values of it are moved, since they are all that it has. */
function emptiedBy(group: Value[]): Field | undefined {
  const [{ field }] = group
  if (!field || !('subfields' in field)) return undefined
  const leaving = new Set(group.map(({ subfield }) => subfield))
  return field.subfields.every((one) => leaving.has(one) || one.code === LINKAGE_CODE) ? field : undefined
}

/** `050$b=090$b`. Each field's values go to such a field that lacks the subfield, or else to a new one. */
export function toOtherField(target: Locator, isMove: boolean): ValueWriter {
  const [{ tag, codes: code, isConditional }] = target.parts
  function writeGroup(group: Value[], present: TargetSubfields, changes: Changes): Value[] {
    const { rules } = changes.additions
    // With 6xx$a=650$a, some values are at the target from the start, and must not be taken away.
    const values = group.filter(({ subfield }) => !present.includes(subfield))
    const fresh = values.filter(({ text }) => !present.hasText(text))
    if (!fresh.length) return values
    const subfields = fresh.map(({ text }) => ({ code, value: text }))
    // Values can join a subfield that is a list, such as 040 $d.
    const field = present.fieldWithRoom(fresh[0].field) ?? (rules.isList(tag, code) ? present.firstField : undefined)
    if (field) {
      present.append(field, subfields)
      changes.count(field)
      return values
    }
    if (isConditional) changes.refuse(tagAt(values[0]), `No ${tag} meets the condition and lacks a $${code}`)
    else if (present.firstField && rules.seldomRepeats(tag)) changes.refuse(tag, `The ${tag} has a $${code} already`)
    else if (changes.admits(tag, isMove ? emptiedBy(values) : undefined)) {
      const made = new DataField(tag)
      present.append(made, subfields)
      changes.addField(made)
      return values
    }
    return []
  }
  return (values, changes) => {
    const present = new TargetSubfields(target(changes.record))
    return byField(values).flatMap((group) => writeGroup(group, present, changes))
  }
}

/** `260$a$b=264`. Each field's subfields make a new field, and keep their codes. */
export function toNewField(tag: string, isMove: boolean): ValueWriter {
  return (values, changes) => {
    const others = values.filter(({ field, subfield }) => field?.tag !== tag && subfield?.code !== LINKAGE_CODE)
    return byField(others).flatMap((group) => {
      const field = new DataField(tag)
      for (const { subfield, text } of group) if (subfield) field.append(subfield.code, text)
      if (changes.additions.has(field)) return group
      if (!changes.admits(tag, isMove ? emptiedBy(group) : undefined)) return []
      changes.addField(field)
      return group
    })
  }
}

/** `035$a=001`. A field that cannot repeat takes the first value in place of its own. */
export function toControlField(tag: string): ValueWriter {
  const repeats = REPEATABLE_CONTROL_TAGS.includes(tag)
  return (all, changes) => {
    const values = all.filter(({ field }) => field?.tag !== tag).slice(0, repeats ? undefined : 1)
    return values.filter(({ text }) => {
      const present = repeats ? undefined : changes.record.get(tag)
      if (present) return writeAt({ field: present }, text, changes)
      const field = new ControlField(tag, text)
      if (!changes.additions.has(field)) changes.addField(field)
      return true
    })
  }
}

/** `041$a=008/35-37`. Positions and indicators take the first value, if it has their length. */
export function toFixedPlace(target: Locator): ValueWriter {
  return ([first], changes) => {
    const places = target(changes.record).filter((place) => !isMissing(place))
    const written = places.filter((place) => writeAt(place, first.text, changes))
    return written.length ? [first] : []
  }
}

export function transferValues(source: Locator, write: ValueWriter, isMove: boolean): Operation {
  return (record, changes) => {
    const values: Value[] = []
    for (const place of distinct(source(record))) {
      const text = textAt(record, place)
      if (isWholeDataField(place)) changes.refuse(tagAt(place), 'The field has subfields, and the edit names none')
      else if (text) values.push({ ...place, text })
    }
    const arrived = values.length ? write(values, changes) : []
    if (isMove) for (const value of arrived) removeAt(value, changes)
  }
}
