import { type Codec, ControlField, DataField, type DecodeContext, type Field, type MarcRecord } from '@marc/core'
import { checkedRecord } from '@marc/core/codec'
import { jsonCodec } from './dialect.ts'
import { JsonShape } from './shape.ts'

/** `["001",null,null,"_","ex1"]` or `["245","1"," ","a","Tide pools /"]`. */
function fieldOf(item: unknown, shape: JsonShape): Field {
  const [first, ind1, ind2, ...rest] = shape.list(item, 'a field')
  const tag = shape.text(first, 'a tag')
  const hasIndicators = typeof ind1 === 'string' && ind1 !== '' && /^(?!00)\d{3}$/.test(tag)
  if (rest.length === 2 && rest[0] === '_' && !hasIndicators)
    return new ControlField(tag, shape.text(rest[1], 'a value', tag))
  const field = new DataField(
    tag,
    shape.optionalText(ind1, 'ind1', tag) ?? '',
    shape.optionalText(ind2, 'ind2', tag) ?? '',
  )
  // Older versions of Catmandu put an empty `_` before the subfields.
  const start = rest[0] === '_' && rest[1] === '' && rest.length > 2 ? 2 : 0
  for (let at = start; at < rest.length; at += 2)
    field.append(shape.text(rest[at], 'a code', tag), shape.text(rest[at + 1], 'a value', tag))
  return field
}

function toRecord(value: unknown, context: DecodeContext): MarcRecord {
  const shape = new JsonShape(context)
  const items = Array.isArray(value) ? value : shape.members(value, 'a record', ['_id', 'record']).get('record')
  const fields = shape.list(items, 'record').map((item) => fieldOf(item, shape))
  const leader = fields.find(({ tag }) => tag === 'LDR')
  return checkedRecord(
    leader?.value,
    fields.filter((field) => field !== leader),
    context,
  )
}

function fromRecord(record: MarcRecord, leader: string): unknown {
  const fields = [new ControlField('LDR', leader), ...record].map((field) =>
    'subfields' in field
      ? [field.tag, field.ind1, field.ind2, ...field.subfields.flatMap(({ code, value }) => [code, value])]
      : [field.tag, null, null, '_', field.value],
  )
  return { _id: record.id, record: fields }
}

/** The flat arrays of Catmandu, written as its `{ _id, record }` objects. Bare arrays of fields are read too. */
export const flatJson: Codec = /* @__PURE__ */ jsonCodec({
  uri: 'https://format.gbv.de/marc/json',
  name: 'flat-json',
  aliases: ['catmandu'],
  mediaType: 'application/x-ndjson',
  extensions: ['.jsonl'],
  layout: 'lines',
  marker: /\[\s*"(LDR|\d{3})"\s*(,\s*(null|" ?")\s*){2},\s*"_"/,
  opening: /^\{"(_id|record)"$|^\[\["\w{3}"$/,
  toRecord,
  fromRecord,
})
