// A 245 that has text but no subfields is kept as a control field, so that it is written back as it was read. Yet the
// type of `get('245')` promises a data field. So `get` and `getAll` give a view that keeps both promises: it reads as a
// data field with no subfields, while `'subfields' in view` is false. Only a proxy can answer those two differently.
import { DataField, type Field, type Subfield } from './field.ts'

const viewsByField = /* @__PURE__ */ new WeakMap<Field, Field>()
const fieldsByView = /* @__PURE__ */ new WeakMap<Field, Field>()

const isDataTag = (tag: string): boolean => tag >= '010' && tag <= '999'

/** Turns the field itself into a data field, with its text as $a, so that the record sees the change. */
function repair(field: Field): DataField {
  if ('subfields' in field) return field
  const repaired = new DataField(field.tag, ' ', ' ', field.value ? [['a', field.value]] : [])
  Reflect.deleteProperty(field, 'value')
  return Object.assign(Object.setPrototypeOf(field, DataField.prototype), repaired)
}

/** Reading changes nothing. Adding a subfield or setting an indicator repairs the field first. */
function makeView(field: Field): Field {
  const add = (subfields: Subfield[]): boolean => {
    if (subfields.length) repair(field).subfields.push(...subfields)
    return true
  }
  const empty = new DataField(field.tag)
  empty.subfields = new Proxy([], { set: (_, key, subfield) => key === 'length' || add([subfield]) })
  return new Proxy(field, {
    get: (_, key, view) => Reflect.get(key in field ? field : empty, key, view),
    set(_, key, value) {
      if (key === 'subfields' && !('subfields' in field)) return add(value)
      return Reflect.set(key === 'ind1' || key === 'ind2' ? repair(field) : field, key, value)
    },
  })
}

/** The field, or a view of it if it is a control field with the tag of a data field. */
export function asItsTagPromises(field: Field): Field {
  if ('subfields' in field || !isDataTag(field.tag) || fieldsByView.has(field)) return field
  const view = viewsByField.get(field) ?? makeView(field)
  viewsByField.set(field, view)
  fieldsByView.set(view, field)
  return view
}

/** The field that a view shows. Any other field is itself. */
export const fieldBehind = (view: Field): Field => fieldsByView.get(view) ?? view
