// A record's `varFields` to MARC:
//   {"fieldTag":"_","content":"00000nam a2200000 i 4500"}
//   {"fieldTag":"o","marcTag":"001","content":"ex1"}
//   {"fieldTag":"t","marcTag":"245","ind1":"1","ind2":"0","subfields":[{"tag":"a","content":"Tide pools"}]}
import { ControlField, DataField, type DecodeContext, type Field, MarcError, type MarcRecord } from '@marc/core'
import { checkedRecord } from '@marc/core/codec'
import { JsonShape } from '@marc/json'
import { type Content, contentOfMarc } from './marc.ts'

type Members = Map<string, unknown>

const VAR_FIELD_KEYS = ['fieldTag', 'marcTag', 'ind1', 'ind2', 'content', 'subfields']
const LEADER_FIELD_TAG = '_'
const LENGTH_OF_008 = 40

function fieldOf(tag: string, varField: Members, shape: JsonShape, context: DecodeContext): Field {
  const content = shape.optionalText(varField.get('content'), 'content', tag) ?? ''
  const subfields = shape.list(varField.get('subfields') ?? [], 'subfields')
  if (tag.startsWith('00') && !subfields.length) return new ControlField(tag, content)
  const [ind1, ind2] = ['ind1', 'ind2'].map((key) => shape.optionalText(varField.get(key), key, tag) ?? '')
  const field = new DataField(tag, ind1, ind2)
  if (content) {
    context.repaired('bad-subfield-code', 'The field has text outside any subfield; it is now $a', { tag })
    field.append('a', content)
  }
  for (const item of subfields) {
    const subfield = shape.members(item, 'a subfield', ['tag', 'content'])
    const [code, value] = ['tag', 'content'].map((key) => shape.optionalText(subfield.get(key), key, tag) ?? '')
    field.append(code, value)
  }
  return field
}

/** Sierra keeps a copy of leader/05-07 and 17-19 at the end of the 008, and leaves it out of its own exports. */
function cutLeaderCopy(field: ControlField, leader: string, context: DecodeContext): void {
  const copy = leader.slice(5, 8) + leader.slice(17, 20)
  const extra = field.value.slice(LENGTH_OF_008)
  if (!extra || extra.length > copy.length) return
  field.value = field.value.slice(0, LENGTH_OF_008)
  if (extra.trim() && extra.trimEnd() !== copy.trimEnd()) {
    const message = `Sierra's copy of the leader's codes, ${JSON.stringify(extra)}, differs from the leader; left out`
    context.repaired('unknown-content', message, { tag: '008' })
  }
}

function contentOfVarFields(varFields: unknown[], shape: JsonShape, context: DecodeContext): Content {
  let leader: string | undefined
  const fields: Field[] = []
  for (const item of varFields) {
    const varField = shape.members(item, 'a varField', VAR_FIELD_KEYS)
    const tag = shape.optionalText(varField.get('marcTag'), 'marcTag')
    const fieldTag = shape.optionalText(varField.get('fieldTag'), 'fieldTag') ?? ''
    if (tag?.trim()) fields.push(fieldOf(tag, varField, shape, context))
    else if (fieldTag === LEADER_FIELD_TAG && leader === undefined) {
      leader = shape.optionalText(varField.get('content'), 'the leader')
    } else {
      // Its text is not shown, since such fields hold staff's notes.
      const shown = JSON.stringify(fieldTag.slice(0, 8))
      context.repaired('unknown-content', `A varField with the fieldTag ${shown} has no marcTag, and was left out`)
    }
  }
  return { leader, fields }
}

/** The record in one of Sierra's objects. `name` is how messages call it. */
export function recordOf(object: unknown, name: string, context: DecodeContext): MarcRecord {
  const shape = new JsonShape(context)
  const members = shape.members(object, 'a record')
  const varFields = shape.list(members.get('varFields') ?? [], 'varFields')
  if (!varFields.length && !members.get('marc'))
    throw new MarcError('bad-record', `Sierra sent ${name} with no varFields. Ask for it with fields=varFields`)
  const { leader, fields } = varFields.length
    ? contentOfVarFields(varFields, shape, context)
    : contentOfMarc(members.get('marc'), shape)
  // An item may have a few fields with MARC's tags. It points to its bibs, as holdings do, but it has no leader.
  if (leader === undefined && (!fields.length || members.has('bibIds'))) {
    const reason = `Sierra's ${name} is not MARC, and may be an item or a patron. Ask for bibs, authorities or holdings`
    throw new MarcError('foreign-record', reason)
  }
  // Sierra sorts by its own tags, which puts the 001 after the author.
  const controlFields = fields.filter((field) => field instanceof ControlField)
  const dataFields = fields.filter((field) => field instanceof DataField)
  const record = checkedRecord(leader, [...controlFields, ...dataFields], context)
  for (const field of controlFields) if (field.tag === '008') cutLeaderCopy(field, record.leader, context)
  return record
}
