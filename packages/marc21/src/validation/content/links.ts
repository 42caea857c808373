import type { Field } from '@marc/core'
import type { Report } from '../findings.ts'

/** A field and its 880 name each other in $6 and share an occurrence number. The number 00 marks an 880 with no partner. */
export function checkLinks(fields: Field[], report: Report): void {
  const links = fields.flatMap((field) => {
    const link = field.get('6')
    const [, other, number] = /^(\w{3})-(\d+)/.exec(link ?? '') ?? []
    return field.tag === '880' || other === '880' ? { tag: field.tag, link, other, number: Number(number) } : []
  })
  const present = new Set(links.map(({ tag, other, number }) => `${tag} ${other} ${number}`))
  for (const { tag, link, other, number } of links) {
    if (!other)
      report(
        'broken-link',
        tag,
        link === undefined ? 'Subfield $6 is missing' : `Subfield $6 is "${link}"`,
        'a link such as 245-01',
      )
    else if ((number || tag !== '880') && !present.has(`${other} ${tag} ${number}`)) {
      report(
        'broken-link',
        tag,
        `The link "${link}" leads nowhere`,
        `a ${other} with $6 ${tag}-${String(number).padStart(2, '0')}`,
      )
    }
  }
}
