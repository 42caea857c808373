// Checks the keys of an edit and the types of their values, since edits come from files and from JavaScript too.
import type { Edit } from './edit.ts'
import { Mistake } from './mistakes.ts'

/** Each operation, with the keys that may go with it besides `if` and `name`. */
const OPERATIONS: Record<string, string[]> = {
  delete: ['alternateScript'],
  add: ['values'],
  set: ['to', 'values', 'alternateScript'],
  replace: ['pattern', 'with', 'flags', 'alternateScript'],
  translate: ['translationMap', 'alternateScript'],
  move: ['to'],
  copy: ['to'],
  steps: [],
}

interface ValueType {
  expected: string
  fits(value: unknown): boolean
}

export const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

const isList = (value: unknown): boolean => Array.isArray(value) && value.length > 0

const TEXT: ValueType = { expected: 'text', fits: (value) => typeof value === 'string' }
const TEXT_OR_LIST: ValueType = { expected: 'text or a list', fits: (value) => TEXT.fits(value) || isList(value) }

/** The keys whose values are not simply text. */
const TYPES: Record<string, ValueType> = {
  if: TEXT_OR_LIST,
  delete: TEXT_OR_LIST,
  translate: TEXT_OR_LIST,
  steps: { expected: 'a list of one or more edits', fits: isList },
  values: { expected: 'names, each with a spec', fits: isTable },
  translationMap: { expected: 'a map or a list of maps', fits: (value) => isTable(value) || TEXT_OR_LIST.fits(value) },
  alternateScript: { expected: 'true, false or only', fits: (value) => typeof value === 'boolean' || value === 'only' },
}

function operationAmong(keys: string[]): string {
  const [operation, second] = keys.filter((key) => Object.hasOwn(OPERATIONS, key))
  if (second) throw new Mistake(`An edit has one operation. Make "${operation}" and "${second}" two steps`, [second])
  if (operation) return operation
  const stray = keys.find((key) => key !== 'if' && key !== 'name')
  const fault = stray === undefined ? 'The operation is missing' : `Unknown operation "${stray}"`
  throw new Mistake(`${fault}. Known: ${Object.keys(OPERATIONS).join(', ')}`, stray === undefined ? [] : [stray])
}

export function checkShape(edit: unknown): asserts edit is Edit {
  if (!isTable(edit)) throw new Mistake(`Expected an edit, such as "delete: 9xx", but found ${JSON.stringify(edit)}`)
  const keys = Object.keys(edit).filter((key) => edit[key] !== undefined || Object.hasOwn(OPERATIONS, key))
  const operation = operationAmong(keys)
  const known = [...OPERATIONS[operation], 'if', 'name']
  for (const key of keys) {
    if (key !== operation && !known.includes(key))
      throw new Mistake(`Unknown key "${key}". With "${operation}" may go: ${known.join(', ')}`, [key])
    const { expected, fits } = TYPES[key] ?? TEXT
    const found = JSON.stringify(edit[key] ?? undefined) ?? 'nothing'
    if (!fits(edit[key])) throw new Mistake(`"${key}" takes ${expected}, not ${found}`, [key])
  }
}
