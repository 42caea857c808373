import { ControlField, DataField, type Field } from '@marc/core'

const TAG_LENGTH = 3

/**
 * The parts of a UNIMARC field that embeds others. Each $1 has a tag, and then the indicators or a control field's
 * value. The subfields up to the next $1 belong to that field.
 *
 *     461  1 $5 FR-1  $1 001b7  $1 2001  $a Annals $v 3
 *     own───────────  001─────  200────────────────────
 */
export function splitEmbedded(field: DataField): { own: DataField; embedded: Field[] } {
  const own = new DataField(field.tag, field.ind1, field.ind2)
  const embedded: Field[] = []
  let current = own
  for (const { code, value } of field.subfields) {
    if (code !== '1') {
      current.append(code, value)
      continue
    }
    own.append(code, value)
    if (!value) continue
    const tag = value.slice(0, TAG_LENGTH)
    const rest = value.slice(TAG_LENGTH)
    current = tag.startsWith('00') ? own : new DataField(tag, rest[0], rest[1])
    embedded.push(current === own ? new ControlField(tag, rest) : current)
  }
  return { own, embedded }
}

/** Whether a UNIMARC field embeds others: a linking field or a name with a title, that has a $1. */
export function hasEmbedded(field: DataField): boolean {
  const { tag } = field
  const mayEmbed = tag.startsWith('4') || tag === '576' || tag === '577' || tag === '604'
  return mayEmbed && field.subfields.some(({ code }) => code === '1')
}
