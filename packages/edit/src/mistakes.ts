// What is wrong with an edit is found when it is compiled, before any record is read.
import { MarcError } from '@marc/core'

/** The keys and indexes that lead from a list of edits to one of its values. */
export type Path = (string | number)[]

/** A mistake that knows where it is, so that a recipe can name the line. */
export class Mistake extends MarcError {
  readonly path: Path

  constructor(reason: string, path: Path = [], code = 'bad-edit') {
    super(code, reason)
    this.path = path
  }
}

/** Compiles the value of a key, and adds the key to the path of any mistake in it. */
export function under<T>(key: string | number, compile: () => T): T {
  try {
    return compile()
  } catch (error) {
    if (!(error instanceof MarcError)) throw error
    throw new Mistake(error.reason, [key, ...(error instanceof Mistake ? error.path : [])], error.code)
  }
}

/** Checks the items of a list one by one, so that a mistake has the path of its own item. */
export function checkEach<T>(items: readonly T[], check: (item: T) => unknown): void {
  for (const [index, item] of items.entries()) under(index, () => check(item))
}

/** Control characters, which include the separators of ISO 2709, and half a surrogate pair. A tab is allowed. */
const UNWRITABLE = /[\0-\x08\n-\x1f\p{Cs}]/u

/** Refuses text that could not go into a record. */
export function checkWritable(text: string): void {
  const [found] = UNWRITABLE.exec(text) ?? []
  if (found)
    throw new Mistake(`A value cannot hold a line break or a control character, such as ${JSON.stringify(found)}`)
}
