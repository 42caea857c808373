// The member `marc`, which Sierra sends for `fields=marc`:
//   {"leader":"00000nam a2200000 i 4500","fields":[{"tag":"001","value":"ex1"},
//    {"tag":"245","data":{"ind1":"1","ind2":"0","subfields":[{"code":"a","data":"Tide pools"}]}}]}
import { ControlField, DataField, type Field } from '@marc/core'
import type { JsonShape } from '@marc/json'

function fieldOf(item: unknown, shape: JsonShape): Field {
  const field = shape.members(item, 'a field', ['tag', 'value', 'data'])
  const tag = shape.text(field.get('tag'), 'a tag')
  if (!field.get('data')) return new ControlField(tag, shape.text(field.get('value'), 'a value', tag))
  const data = shape.members(field.get('data'), 'a data field', ['ind1', 'ind2', 'subfields'])
  const [ind1, ind2] = ['ind1', 'ind2'].map((key) => shape.optionalText(data.get(key), key, tag) ?? '')
  const subfields = shape.list(data.get('subfields') ?? [], 'subfields').map((one) => {
    const subfield = shape.members(one, 'a subfield', ['code', 'data'])
    const [code, value] = ['code', 'data'].map((key) => shape.optionalText(subfield.get(key), key, tag) ?? '')
    return { code, value }
  })
  return new DataField(tag, ind1, ind2, subfields)
}

/** What a record holds of MARC. */
export interface Content {
  leader?: string
  fields: Field[]
}

export function contentOfMarc(marc: unknown, shape: JsonShape): Content {
  const members = shape.members(marc, 'marc', ['leader', 'fields'])
  return {
    leader: shape.optionalText(members.get('leader'), 'the leader'),
    fields: shape.list(members.get('fields'), 'fields').map((item) => fieldOf(item, shape)),
  }
}
