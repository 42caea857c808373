import { TranslationMap, type TranslationTable } from '@marc/extract'

/** A MARC code list: a translation map from codes to names that also knows which codes are obsolete. */
export class CodeList extends TranslationMap {
  readonly #obsolete: Set<string>

  /** Makes a list. Obsolete codes are in the table too, because old records still have them. */
  constructor(table: TranslationTable, obsolete: readonly string[] = []) {
    super(table)
    this.#obsolete = new Set(obsolete)
  }

  /** Whether the code was once valid and is no longer to be used. */
  isObsolete(code: string): boolean {
    return this.#obsolete.has(code)
  }
}
