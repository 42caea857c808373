// In MARCspec, 650{650$2=\fast} asks about the whole record and 650$0{$0~\OCoLC} about the whole field, so one match
// selects every repeat. Code that changes records would destroy the others. For places, each repeat answers for itself.
import { MarcError } from '@marc/core'
import { Evaluator, type Focus, tagTest } from './evaluate.ts'
import type { FieldSpec, Term } from './parse.ts'

export class NarrowingEvaluator extends Evaluator {
  /** A term with an index, such as `650[0]$a` or `$a[0]`, has named its repeat and is left alone. */
  override term(term: Term, focus: Focus): string[] {
    if (typeof term === 'string' || term.index) return super.term(term, focus)
    const { record, field, subfield } = focus
    if (term.tag && !this.fields(record, term.tag).includes(field)) return super.term(term, focus)
    if (!term.subfields.length) return term.tag ? this.ofField(focus, term) : super.term(term, focus)
    if (!subfield || !('subfields' in field)) return this.ofField(focus, term)
    const withoutRepeats = field.clone()
    withoutRepeats.subfields = field.subfields.filter((other) => other === subfield || other.code !== subfield.code)
    return term.subfields.flatMap((named) =>
      this.ofSubfields({ ...focus, field: named.index ? field : withoutRepeats }, [named]),
    )
  }
}

/** Refuses `6xx{650$2=\fast}`, which may mean those 650s, or every 6xx of a record that has one. */
export function checkUnambiguous({ tag = '', conditions, subfields }: FieldSpec): void {
  const comparisons = [...conditions, ...subfields.flatMap((subfield) => subfield.conditions)].flat()
  for (const term of comparisons.flatMap(({ left, right }) => [left, right])) {
    if (typeof term !== 'object' || !term.tag || term.index) continue
    if (tagTest(tag)(term.tag) && term.tag !== tag)
      throw new MarcError(
        'bad-spec',
        `${term.tag} in the braces is only some of ${tag}. Leave it out to ask about each field, or use "if" to ask about the record`,
      )
  }
}
