import type { Field } from '@marc/core'
import { type Terminal, visible } from './terminal.ts'

/** A field's content on one line: `10 $a Tide pools / $c Ana Ruiz.` A blank indicator is `#`. */
export function contentOf(field: Field, { paint }: Terminal): string {
  if (!('subfields' in field)) return visible(field.value)
  const subfields = field.subfields.map(({ code, value }) => ` ${paint('cyan', `$${visible(code)}`)} ${visible(value)}`)
  return paint('dim', visible(field.ind1 + field.ind2).replaceAll(' ', '#')) + subfields.join('')
}
