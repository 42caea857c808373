import { type DecodeContext, MarcError } from '@marc/core'

/** Checked access to parsed JSON, for a dialect's `toRecord`. A wrong shape throws, which skips the record. */
export class JsonShape {
  readonly #context: DecodeContext

  /** Makes a checker that reports to this context. */
  constructor(context: DecodeContext) {
    this.#context = context
  }

  /** The items of an array. `what` names it in the error. */
  list(value: unknown, what: string): unknown[] {
    if (Array.isArray(value)) return value
    throw wrong(what, 'a list', value)
  }

  /** The members of an object. With `known`, any other key is reported as left out. */
  members(value: unknown, what: string, known?: readonly string[]): Map<string, unknown> {
    if (typeof value !== 'object' || !value || Array.isArray(value)) throw wrong(what, 'an object', value)
    const members = new Map(Object.entries(value))
    for (const key of members.keys()) {
      if (known && !known.includes(key))
        this.#context.repaired('unknown-content', `The key "${key.slice(0, 40)}" of ${what} was left out`)
    }
    return members
  }

  /** A string. A number, a boolean or null becomes text, and that is reported. */
  text(value: unknown, what: string, tag?: string): string {
    if (typeof value === 'string') return value
    if (value === undefined || (typeof value === 'object' && value)) throw wrong(what, 'a string', value, tag)
    // Parsing has already rounded such a number, and a wrong 001 is worse than none.
    if (Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER)
      throw new MarcError('bad-value', `JSON has ${what} as a number too long to keep. Put it in quotes`, { tag })
    this.#context.repaired('bad-value', `JSON has ${what} as ${value}, not as a string; made text`, { tag })
    return String(value ?? '')
  }

  /** A string, or nothing for a member that is absent or null. */
  optionalText(value: unknown, what: string, tag?: string): string | undefined {
    return value === undefined || value === null ? undefined : this.text(value, what, tag)
  }
}

function wrong(what: string, expected: string, found: unknown, tag?: string): MarcError {
  const shown = JSON.stringify(found)?.slice(0, 40) ?? 'nothing'
  return new MarcError('bad-record', `Expected ${expected} for ${what} but found ${shown}. Check the format`, { tag })
}
