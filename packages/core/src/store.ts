import { ControlField, DataField, type Field, type Subfield } from './field.ts'
import type { Problem } from './problem.ts'

/**
 * Fields as valid UTF-8 in ISO 2709's layout, one straight after another:
 *
 * ```text
 * control field   value 1E
 * data field      ind1 ind2 (1F code value)* 1E
 * ```
 *
 * Tags and indicators are printable ASCII, a code is one printable ASCII character, and no value holds 1D, 1E or 1F.
 */
export interface PackedFields {
  /** The bytes, from the first field on. At least four more follow the last, so that words can be read freely. */
  bytes: Uint8Array
  /** For each field, the tag's three bytes, first byte highest, plus `DATA_FIELD` for a data field. */
  tags: number[]
  /** Where each field starts in `bytes`, and then where the last one ends. */
  starts: number[]
}

/** The bit in `PackedFields.tags` that marks a data field. */
export const DATA_FIELD = 0x1000000

/** Where a record came from. */
export interface RecordSource {
  /** Its number in the input, from 1. Skipped records count. */
  number: number
  /** The byte at which it starts in the input, from 0. */
  offset: number
  /** The name of the format. */
  format: string
  /** The name of the encoding that its text was read in. */
  encoding: string
  /** Its bytes as they stood in the input, if `keepRaw` was set. */
  raw?: Uint8Array
}

export const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true })

/** Shared by all copies of core that agree on the layout of `Store`. */
export const STORE: unique symbol = Symbol.for('@marc/core/store/1')

/** A field, or the number of a packed one that nobody has looked at. */
export type Slot = Field | number

// Reusing the strings spares an allocation for each field. The slot is the low four bits of each byte.
const tagKeys = /* @__PURE__ */ new Int32Array(4096)
const tagTexts: string[] = /* @__PURE__ */ new Array(4096)

/** The tag in an entry of `PackedFields.tags`. */
export function tagText(key: number): string {
  const slot = ((key >> 8) & 0xf00) | ((key >> 4) & 0xf0) | (key & 0xf)
  if (tagKeys[slot] !== key) {
    tagKeys[slot] = key
    tagTexts[slot] = String.fromCharCode((key >> 16) & 0xff, (key >> 8) & 0xff, key & 0xff)
  }
  return tagTexts[slot]
}

/** Subfields are gathered here and then copied. Pushing onto an empty array would reserve room for 17. */
const found: Subfield[] = []

function open(key: number, text: string, start: number, end: number): Field {
  if (key < DATA_FIELD) return new ControlField(tagText(key), text.slice(start, end))
  const field = new DataField(tagText(key), text[start], text[start + 1])
  let count = 0
  for (let at = start + 2, next = at; at < end; at = next) {
    next = text.indexOf('\x1f', at + 2)
    if (next < 0 || next > end) next = end
    found[count++] = { code: text[at + 1], value: text.slice(at + 2, next) }
  }
  field.subfields = count === 1 ? [found[0]] : count === 2 ? [found[0], found[1]] : found.slice(0, count)
  return field
}

const NONE: PackedFields = { bytes: /* @__PURE__ */ new Uint8Array(4), tags: [], starts: [0] }

/** A record's hidden state: its fields, opened or still packed, and what reading it left behind. */
export class Store {
  packed = NONE
  /** Absent while every field is packed and in its place. */
  slots: Slot[] | undefined
  /** The same array as `slots`, once all fields are open. */
  fields: Field[] | undefined
  problems: Problem[] = []
  source: RecordSource | undefined

  list(): Slot[] {
    this.slots ??= this.packed.tags.map((_, index) => index)
    return this.slots
  }

  tag(slot: Slot): string {
    return typeof slot === 'number' ? tagText(this.packed.tags[slot]) : slot.tag
  }

  /** The field at a position. It takes the packed one's place, so that changes to it count. */
  at(position: number): Field {
    const slots = this.list()
    const slot = slots[position]
    if (typeof slot !== 'number') return slot
    const { bytes, tags, starts } = this.packed
    const text = utf8.decode(bytes.subarray(starts[slot], starts[slot + 1] - 1))
    const field = open(tags[slot], text, 0, text.length)
    slots[position] = field
    return field
  }

  /** All the fields. If none has been opened, one call decodes them and the values are slices of its text. */
  all(): Field[] {
    if (this.fields) return this.fields
    if (this.slots) return this.set(this.slots.map((_, position) => this.at(position)))
    const { bytes, tags, starts } = this.packed
    const text = utf8.decode(bytes)
    const fields = new Array<Field>(tags.length)
    for (let index = 0, start = 0; index < tags.length; index++) {
      const end = text.length === bytes.length ? starts[index + 1] - 1 : text.indexOf('\x1e', start)
      fields[index] = open(tags[index], text, start, end)
      start = end + 1
    }
    return this.set(fields)
  }

  set(fields: Field[]): Field[] {
    this.packed = NONE
    this.slots = this.fields = fields
    return fields
  }
}
