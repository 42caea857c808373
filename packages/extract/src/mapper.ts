// Runs compiled rules on a record.
import { MarcError, type MarcRecord } from '@marc/core'
import { Context, placeOf, SKIPPED, valuesIn } from './context.ts'
import type { CompiledRule } from './rule.ts'
import { SharedIndex } from './shared-index.ts'
import { type CompiledStep, checkFieldName } from './steps.ts'
import type { Row, Value } from './values.ts'

/** The fields that have values, in order. */
export type Entries = [name: string, values: Value | Value[]][]

export interface Runner {
  names: string[]
  row(record: MarcRecord): Row
  /** Only where there may be fields that `names` lacks. */
  entries?(record: MarcRecord): Entries
}

export const messageOf = (error: unknown): string =>
  error instanceof MarcError ? error.reason : error instanceof Error ? error.message : String(error)

const failure = (label: string, record: MarcRecord, cause: unknown): MarcError =>
  new MarcError('rule-failed', `${label} failed: ${messageOf(cause)}`, placeOf(record), { cause })

/** For rules that each make one field and need no context. Their values go straight into the row. */
export function directRunner(names: string[], rules: CompiledRule[]): Runner {
  const index = new SharedIndex()
  const row = (record: MarcRecord): Row => {
    const cells: Row = new Array(rules.length)
    let at = 0
    try {
      index.share(record)
      for (; at < rules.length; at++) {
        const { run, single, mayChange } = rules[at]
        if (mayChange) index.share(undefined)
        const values = run(record)
        if (mayChange) index.share(record)
        cells[at] = single || !values.length ? values[0] : values
      }
      return cells
    } catch (error) {
      throw failure(`The rule "${names[at]}"`, record, error)
    } finally {
      index.share(undefined)
    }
  }
  return { names, row }
}

function runSteps(steps: CompiledStep[], index: SharedIndex, record: MarcRecord): Context['output'] {
  const context = new Context(record.source)
  let at = 0
  try {
    index.share(record)
    for (; at < steps.length && context.skipReason === undefined; at++) {
      const { run, mayChange } = steps[at]
      if (mayChange) index.share(undefined)
      run(record, context)
      if (mayChange) index.share(record)
    }
  } catch (error) {
    throw failure(steps[at].label, record, error)
  } finally {
    index.share(undefined)
  }
  if (context.skipReason !== undefined) throw new MarcError(SKIPPED, context.skipReason, placeOf(record))
  return context.output
}

/** For steps, which share a context. `isOpen` says that the caller's code has it, and may have put anything in it. */
export function stepRunner(steps: CompiledStep[], isOpen: boolean): Runner {
  const known = new Set(steps.flatMap(({ fields }) => fields))
  const singles = new Set(steps.flatMap(({ fields, single }) => (single ? fields : [])))
  const names = [...known]
  const index = new SharedIndex()
  const addedTo = (output: Context['output']): string[] =>
    isOpen ? Object.keys(output).filter((name) => !known.has(name)) : []
  const cellOf = (output: Context['output'], name: string, record: MarcRecord): Row[number] => {
    try {
      checkFieldName(name)
      const values = isOpen && output[name] !== undefined ? valuesIn(output[name], name) : output[name]
      return singles.has(name) || !values?.length ? values?.[0] : values
    } catch (error) {
      throw failure('The rules', record, error)
    }
  }
  const row = (record: MarcRecord): Row => {
    const output = runSteps(steps, index, record)
    const added = addedTo(output).find((name) => cellOf(output, name, record) !== undefined)
    if (added === undefined) return names.map((name) => cellOf(output, name, record))
    throw failure('The rules', record, `"${added}" has no column. Give it one with the step { field: '${added}' }`)
  }
  const entries = (record: MarcRecord): Entries => {
    const output = runSteps(steps, index, record)
    const found: Entries = []
    for (const name of names.concat(addedTo(output))) {
      const cell = cellOf(output, name, record)
      if (cell !== undefined) found.push([name, cell])
    }
    return found
  }
  return { names, row, entries: isOpen ? entries : undefined }
}
