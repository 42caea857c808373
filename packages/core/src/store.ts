import { ControlField, DataField, type Field } from './field.ts'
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

// Numeric tags by the low four bits of each digit. Reusing the strings spares an allocation and a hash for each field.
const numericTags: string[] = /* @__PURE__ */ new Array(4096)

function tagText(key: number): string {
  const slot = (key & 0xf0f0f0) === 0x303030 ? ((key >> 8) & 0xf00) | ((key >> 4) & 0xf0) | (key & 0xf) : -1
  const known = slot >= 0 && numericTags[slot]
  if (known) return known
  const tag = String.fromCharCode((key >> 16) & 0xff, (key >> 8) & 0xff, key & 0xff)
  if (slot >= 0) numericTags[slot] = tag
  return tag
}

/** A record's hidden state: its fields, opened or still packed, and what reading it left behind. */
export class Store {
  packed: PackedFields | undefined
  /** Absent while every field is packed and in its place. */
  slots: Slot[] | undefined
  /** The same array as `slots`, once all fields are open. */
  fields: Field[] | undefined
  problems: Problem[] = []
  source: RecordSource | undefined
  /** The packed bytes, decoded by one call. Values are slices of it. */
  text = ''
  /** Where each packed field starts in `text`. */
  textStarts: number[] = []

  list(): Slot[] {
    this.slots ??= this.packed?.tags.map((_, index) => index) ?? []
    return this.slots
  }

  tag(slot: Slot): string {
    return typeof slot === 'number' ? tagText(this.packed?.tags[slot] ?? 0) : slot.tag
  }

  /** The field at a position. It takes the packed one's place, so that changes to it count. */
  at(position: number): Field {
    const slots = this.list()
    const slot = slots[position]
    if (typeof slot !== 'number') return slot
    const field = this.open(slot)
    slots[position] = field
    return field
  }

  all(): Field[] {
    return this.fields ?? this.set(this.list().map((slot) => (typeof slot === 'number' ? this.open(slot) : slot)))
  }

  set(fields: Field[]): Field[] {
    this.packed = undefined
    this.slots = this.fields = fields
    return fields
  }

  open(index: number): Field {
    if (!this.text && this.packed) this.decode(this.packed)
    const { text, textStarts } = this
    const key = this.packed?.tags[index] ?? 0
    const start = textStarts[index]
    const end = textStarts[index + 1] - 1
    if (key < DATA_FIELD) return new ControlField(tagText(key), text.slice(start, end))
    const field = new DataField(tagText(key), text[start], text[start + 1])
    for (let at = start + 2, next = at; at < end; at = next) {
      next = text.indexOf('\x1f', at + 2)
      if (next < 0 || next > end) next = end
      field.subfields.push({ code: text[at + 1], value: text.slice(at + 2, next) })
    }
    return field
  }

  decode({ bytes, starts }: PackedFields): void {
    const data = bytes.subarray(0, starts.at(-1))
    const text = utf8.decode(data)
    let at = 0
    this.text = text
    this.textStarts = starts.map((start, index) => {
      if (text.length === data.length) return start
      if (index) at = text.indexOf('\x1e', at) + 1
      return at
    })
  }
}
