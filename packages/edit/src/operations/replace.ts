import type { SpecPlace } from '@marc/extract'
import type { Operation } from '../changes.ts'
import type { ReplaceEdit } from '../edit.ts'
import { checkNotComputed } from '../leader.ts'
import { LINKAGE_CODE } from '../links.ts'
import { Mistake, under } from '../mistakes.ts'
import { placesOf, sidesOf } from '../parts.ts'
import { distinct, isCodedPlace, isWholeDataField, textAt, writeAt } from '../place-text.ts'
import { parseSubstitution, type Substitution, substitute } from '../substitution.ts'

function sectionsOf({ replace, pattern, with: replacement, flags }: ReplaceEdit): [string, Substitution] {
  if (pattern !== undefined && replacement !== undefined) return [replace, { pattern, replacement, flags }]
  if ((pattern ?? replacement ?? flags) !== undefined)
    throw new Mistake('Give both "pattern" and "with", or neither. To replace with nothing, write with: ""')
  const [spec, written] = sidesOf(replace, undefined, "'245$a=/colour/color/'")
  return [spec, parseSubstitution(written)]
}

/** A whole data field stands for each of its subfields but $6, whose link a pattern for text should not break. */
function textsIn(place: SpecPlace): SpecPlace[] {
  const { field } = place
  if (!field || !('subfields' in field) || !isWholeDataField(place)) return [place]
  return field.subfields.filter(({ code }) => code !== LINKAGE_CODE).map((subfield) => ({ field, subfield }))
}

export function replacement(edit: ReplaceEdit): Operation {
  const [spec, substitution] = under('replace', () => sectionsOf(edit))
  const places = under('replace', () => placesOf(spec, { alternateScript: edit.alternateScript }))
  under('replace', () => places.parts.forEach(checkNotComputed))
  const inText = under(edit.pattern === undefined ? 'replace' : 'pattern', () => substitute(substitution))
  const inCodedData = substitute({ ...substitution, replacement: substitution.replacement.replaceAll('#', ' ') })
  return (record, changes) => {
    const selected = places(record)
    const texts = distinct(selected.some(isWholeDataField) ? selected.flatMap(textsIn) : selected)
    for (const place of texts) {
      const replaced = isCodedPlace(record, place) ? inCodedData : inText
      writeAt(place, replaced(textAt(record, place)), changes)
    }
  }
}
