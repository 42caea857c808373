import type { DataField, Field, Subfield } from '@marc/core'
import type { SpecPlace } from '@marc/extract'
import { isMissing } from '../place-text.ts'

/** What stands at the subfield that values go to. It is kept up to date as they arrive, so the record is searched once. */
export class TargetSubfields {
  /** The first field with the target's tag, whether or not it has the subfield. */
  firstField: DataField | undefined
  readonly #subfields = new Set<Subfield | undefined>()
  /** Composed, so that text from MARC-8 counts as the same. */
  readonly #texts = new Set<string>()
  readonly #withRoom = new Set<Field | undefined>()
  /** The same fields, the first at the end. Some may have been filled since. */
  readonly #waiting: DataField[] = []

  constructor(places: SpecPlace[]) {
    for (const place of places) {
      const { field, subfield } = place
      if (!field || !subfield || !('subfields' in field)) continue
      this.firstField ??= field
      if (isMissing(place)) {
        this.#withRoom.add(field)
        this.#waiting.push(field)
      } else {
        this.#subfields.add(subfield)
        this.#texts.add(subfield.value.normalize())
      }
    }
    this.#waiting.reverse()
  }

  includes(subfield: Subfield | undefined): boolean {
    return this.#subfields.has(subfield)
  }

  hasText(text: string): boolean {
    return this.#texts.has(text.normalize())
  }

  /** Of the fields that lack the subfield, the one that the value is in, or else the first. */
  fieldWithRoom(own: Field | undefined): DataField | undefined {
    if (own && 'subfields' in own && this.#withRoom.has(own)) return own
    while (this.#waiting.length && !this.#withRoom.has(this.#waiting.at(-1))) this.#waiting.pop()
    return this.#waiting.at(-1)
  }

  append(field: DataField, subfields: Subfield[]): void {
    this.firstField ??= field
    this.#withRoom.delete(field)
    for (const { code, value } of subfields) {
      field.append(code, value)
      this.#texts.add(value.normalize())
    }
  }
}
