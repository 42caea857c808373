import { type Codec, ControlField, DataField, type DecodeContext, type Field, type MarcRecord } from '@marc/core'
import { checkedRecord } from '@marc/core/codec'
import { shown } from './as-written.ts'
import { jsonCodec } from './dialect.ts'
import { isContainer, JsonShape } from './shape.ts'

const isBlank = (indicator: unknown): boolean => indicator === null || indicator === '' || indicator === ' '

/** Catmandu gives some control fields blanks for indicators, so those count only under the tags 010 to 999. */
const hasIndicators = (tag: string, ind1: unknown, ind2: unknown): boolean =>
  !isBlank(ind1) || !isBlank(ind2) || (ind1 === ' ' && /^(?!00)\d{3}$/.test(tag))

/** `["001",null,null,"_","ex1"]` or `["245","1"," ","a","Tide pools /"]`. */
function fieldOf(item: unknown, shape: JsonShape): Field {
  const items = shape.list(item, 'a field')
  const [first, ind1, ind2, firstCode, firstValue] = items
  const tag = shape.text(first, 'a tag')
  if (firstCode === '_' && items.length === 5 && !hasIndicators(tag, ind1, ind2))
    return new ControlField(tag, shape.text(firstValue, 'a value', tag))
  const field = new DataField(
    tag,
    shape.optionalText(ind1, 'ind1', tag) ?? '',
    shape.optionalText(ind2, 'ind2', tag) ?? '',
  )
  // Older versions of Catmandu put an empty `_` before the subfields.
  const start = firstCode === '_' && firstValue === '' && items.length > 5 ? 5 : 3
  for (let at = start; at < items.length; at += 2)
    field.append(shape.text(items[at], 'a code', tag), shape.text(items[at + 1], 'a value', tag))
  return field
}

/** Reports an `_id` beside the fields, unless it only repeats the 001. */
export function checkId(id: unknown, record: MarcRecord, context: DecodeContext): void {
  if (id === undefined || id === null || (!isContainer(id) && String(id) === record.id)) return
  context.repaired('unknown-content', `The _id ${shown(id)} is not the record's 001, and was left out`)
}

function toRecord(value: unknown, context: DecodeContext): MarcRecord {
  const shape = new JsonShape(context)
  const members = Array.isArray(value) ? undefined : shape.members(value, 'a record', ['_id', 'record'])
  const fields = shape.list(members ? members.get('record') : value, 'record').map((item) => fieldOf(item, shape))
  const leader = fields.find(({ tag }) => tag === 'LDR')
  const others = fields.filter((field) => field !== leader)
  const record = checkedRecord(leader?.value, others, context)
  checkId(members?.get('_id'), record, context)
  return record
}

function itemsOf(field: Field): (string | null)[] {
  if (!('subfields' in field)) return [field.tag, null, null, '_', field.value]
  // A first subfield `_` would be taken for a control field's value, or for the empty one of older versions.
  const start = field.subfields[0]?.code === '_' ? ['_', ''] : []
  return [field.tag, field.ind1, field.ind2, ...start, ...field.subfields.flatMap(({ code, value }) => [code, value])]
}

function fromRecord(record: MarcRecord, leader: string): unknown {
  return { _id: record.id, record: [new ControlField('LDR', leader), ...record].map(itemsOf) }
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
