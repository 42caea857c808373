import { ByteBuffer } from '../buffer.ts'
import type { Field } from '../field.ts'
import { MarcRecord } from '../record.ts'
import { DATA_FIELD, type PackedFields, STORE } from '../store.ts'
import { isAscii, UNWRITABLE } from '../structure.ts'

/** A record that opens its fields only when asked. It takes over `packed`, which the caller must have checked. */
export function packedRecord(leader: string, packed: PackedFields): MarcRecord {
  const record = new MarcRecord(leader)
  record[STORE].packed = packed
  return record
}

const scratch = /* @__PURE__ */ new ByteBuffer()

/** Copies plain ASCII by hand: for short values that is several times faster than calling the platform's encoder. */
function appendValue(value: string): boolean {
  scratch.reserve(value.length + 4)
  const { bytes, length } = scratch
  for (let at = 0; at < value.length; at++) {
    const code = value.charCodeAt(at)
    if (code < 0x20 || code > 0x7e) {
      scratch.append(value)
      scratch.reserve(4)
      return value.search(UNWRITABLE) < 0
    }
    bytes[length + at] = code
  }
  scratch.length += value.length
  return true
}

const appendCharacter = (text: string): boolean => text.length === 1 && text >= ' ' && text <= '~' && appendValue(text)

function appendField(field: Field): boolean {
  if (!('subfields' in field)) return appendValue(field.value)
  if (!appendCharacter(field.ind1) || !appendCharacter(field.ind2)) return false
  for (const { code, value } of field.subfields) {
    scratch.bytes[scratch.length++] = 0x1f
    if (!appendCharacter(code) || !appendValue(value)) return false
  }
  return true
}

/**
 * A record's fields in packed form, good until the next call. Fields that nobody opened are not encoded again.
 * There is no result if a field has structural errors.
 */
export function pack(record: MarcRecord): PackedFields | undefined {
  const store = record[STORE]
  const { packed } = store
  if (packed && !store.slots) return packed
  const tags: number[] = []
  const starts = [0]
  scratch.length = 0
  for (const slot of store.list()) {
    if (typeof slot !== 'number') {
      const { tag } = slot
      if (!isAscii(tag, 3) || !appendField(slot)) return undefined
      scratch.bytes[scratch.length++] = 0x1e
      const kind = 'subfields' in slot ? DATA_FIELD : 0
      tags.push(kind | (tag.charCodeAt(0) << 16) | (tag.charCodeAt(1) << 8) | tag.charCodeAt(2))
    } else if (packed) {
      scratch.append(packed.bytes.subarray(packed.starts[slot], packed.starts[slot + 1]))
      tags.push(packed.tags[slot])
    }
    starts.push(scratch.length)
  }
  scratch.reserve(4)
  return { bytes: scratch.bytes, tags, starts }
}
