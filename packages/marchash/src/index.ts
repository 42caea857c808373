import { type Codec, ControlField, DataField, type DecodeContext, type Field, type MarcRecord } from '@marc/core'
import { checkedRecord } from '@marc/core/codec'
import { JsonShape, jsonCodec } from '@marc/json'

/** Two items make a control field, four a data field. */
function fieldsOf(item: unknown, shape: JsonShape): Field[] {
  const [first, ...rest] = shape.list(item, 'a field', 4)
  const tag = shape.text(first, 'a tag')
  if (rest.length === 1) {
    // The first proposal, of 2009, lists all the values of a control tag together.
    const values = Array.isArray(rest[0]) ? shape.list(rest[0], 'values') : rest
    return values.map((value) => new ControlField(tag, shape.text(value, 'a value', tag)))
  }
  const field = new DataField(
    tag,
    shape.optionalText(rest[0], 'ind1', tag) ?? '',
    shape.optionalText(rest[1], 'ind2', tag) ?? '',
  )
  for (const subfield of shape.list(rest[2], 'subfields')) {
    const [code, value] = shape.list(subfield, 'a subfield', 2)
    field.append(shape.text(code, 'a code', tag), shape.text(value, 'a value', tag))
  }
  return [field]
}

function toRecord(value: unknown, context: DecodeContext): MarcRecord {
  const shape = new JsonShape(context)
  const members = shape.members(value, 'a record', ['type', 'version', 'leader', 'fields', 'control', 'data'])
  const given = ['control', 'data', 'fields'].filter((key) => members.has(key))
  const lists = given.length ? given : ['fields']
  const fields = lists.flatMap((key) => shape.list(members.get(key), key)).flatMap((item) => fieldsOf(item, shape))
  return checkedRecord(shape.optionalText(members.get('leader'), 'the leader'), fields, context)
}

function fromRecord(record: MarcRecord, leader: string): unknown {
  const fields = record.fields.map((field) =>
    'subfields' in field
      ? [field.tag, field.ind1, field.ind2, field.subfields.map(({ code, value }) => [code, value])]
      : [field.tag, field.value],
  )
  return { type: 'marc-hash', version: [1, 0], leader, fields }
}

/** MARC-HASH, written as one record a line. The shape of its first proposal is read too. */
export const marchash: Codec = /* @__PURE__ */ jsonCodec({
  uri: 'http://robotlibrarian.billdueber.com/new-interest-in-marc-hash-json/',
  name: 'marchash',
  mediaType: 'application/x-ndjson',
  extensions: ['.jsonl'],
  layout: 'lines',
  marker: /"type"\s*:\s*"marc-hash"|"fields"\s*:\s*\[\s*\[\s*"\w{3}"\s*,/,
  opening: /^\{"(type|version|leader|fields)"$/,
  toRecord,
  fromRecord,
})
