import { MarcError, type MarcRecord, type Registry } from '@marc/core'
import {
  chained,
  compileSpec,
  type ExtractOptions,
  transformsOf,
  VALUE_OPTIONS,
  type ValueOptions,
} from './extractor.ts'
import { shareIndexOf } from './field-index.ts'
import { allValues, literal, type Macro, serialized } from './macros.ts'
import { badOption, checkOptions, suggest } from './mistakes.ts'
import type { Spec } from './spec.ts'
import type { MapFinder } from './translation-map.ts'
import type { Extractor, Row, Value } from './values.ts'

/** Any function as a rule. It gives a value, a list of them, or nothing. */
export type RuleFunction = (record: MarcRecord) => Value | readonly (Value | null | undefined)[] | null | undefined

/** How to get one output field. With `single`, the field is its first value and not a list. */
export type Rule =
  | Spec
  | RuleFunction
  | (ExtractOptions & { spec: Spec; single?: boolean })
  | (ValueOptions & { extract: RuleFunction; single?: boolean })
  | (ValueOptions & { macro: string; single?: boolean; [option: string]: unknown })

/** The type of the values that a rule gives. */
export type RuleValue<R> = R extends Spec | { spec: Spec }
  ? string
  : R extends (record: MarcRecord) => infer Result
    ? NonNullable<Result extends readonly (infer Item)[] ? Item : Result>
    : Value

/** What rules make of a record. A field with no value is left out. */
export type MappedDocument<Rules = Record<string, Rule>> = {
  -readonly [Name in keyof Rules]?: Rules[Name] extends { single: true }
    ? RuleValue<Rules[Name]>
    : Rule extends Rules[Name]
      ? Value | Value[]
      : RuleValue<Rules[Name]>[]
}

/** Compiled rules: a function from a record to its document. */
export interface Mapper<Rules = Record<string, Rule>> {
  (record: MarcRecord): MappedDocument<Rules>
  /** The names of the output fields, in order. */
  names: string[]
  /** The same values by position, as a table's row. It spares building an object. */
  row(record: MarcRecord): Row
}

/** What the names in rules refer to. */
export interface RuleEnvironment {
  /** Macros by name, besides `literal`, `allValues` and `serialized`. */
  macros?: Readonly<Record<string, Macro<never>>>
  /** Finds translation maps by name. */
  maps?: MapFinder
  /** Where `serialized` finds its format. */
  registry?: Registry
}

function fromFunction(rule: RuleFunction): Extractor<Value> {
  return (record) => {
    const result = rule(record)
    if (result instanceof Promise) throw new TypeError('a rule cannot be async')
    return [result].flat().filter((value) => value !== undefined && value !== null)
  }
}

function fromMacro(
  name: string,
  options: object,
  fallback: unknown,
  { macros, registry }: RuleEnvironment,
): Extractor<Value> {
  const known = new Map<string, unknown>(Object.entries({ literal, allValues, serialized, ...macros }))
  const macro = known.get(name)
  if (typeof macro !== 'function')
    throw badOption(`Unknown macro "${name}". ${suggest(String(name), [...known.keys()])}`)
  // A macro that has a default of its own takes the rule's in its place.
  const hasDefault = 'defaults' in macro && 'default' in Object(macro.defaults)
  return macro(hasDefault ? { ...options, default: fallback } : options, registry)
}

/** Transforms work on text, so numbers become text only where there are transforms. */
function refined(source: Extractor<Value>, options: ValueOptions, maps?: MapFinder): Extractor<Value> {
  checkOptions(options, VALUE_OPTIONS, ['single'])
  const transforms = transformsOf(options, maps)
  return transforms.length ? chained((record) => source(record).map(String), transforms) : source
}

const isSpec = (rule: Rule): rule is Spec => typeof rule === 'string' || Array.isArray(rule)

function compileRule(rule: Rule, environment: RuleEnvironment): Extractor<Value> {
  const { maps } = environment
  if (isSpec(rule)) return compileSpec(rule, {})
  if (typeof rule === 'function') return fromFunction(rule)
  if (typeof rule !== 'object' || !rule) throw badOption(`Expected a spec or options but found ${JSON.stringify(rule)}`)
  const { single, ...rest } = rule
  checkOptions({ single }, { single: 'boolean' })
  if ('macro' in rest) {
    const { macro, ...options } = rest
    const part = (general: boolean): object =>
      Object.fromEntries(Object.entries(options).filter(([name]) => name in VALUE_OPTIONS === general))
    return refined(fromMacro(macro, part(false), options.default, environment), part(true), maps)
  }
  if ('spec' in rest) {
    const { spec, ...options } = rest
    return compileSpec(spec, options, maps)
  }
  const { extract, ...options } = rest
  if (typeof extract === 'function') return refined(fromFunction(extract), options, maps)
  const [stray = ''] = Object.keys(options).filter((name) => !(name in VALUE_OPTIONS))
  throw badOption(
    `A rule needs a spec, a macro or a function. ${stray && suggest(stray, ['spec', 'macro', 'extract'])}`.trim(),
  )
}

/** Whether a rule runs code of the caller's, which may change the record. */
function runsOwnCode(rule: Rule): boolean {
  if (isSpec(rule)) return false
  return (
    typeof rule === 'function' || 'extract' in rule || !!rule.transforms?.some((step) => typeof step === 'function')
  )
}

const messageOf = (error: unknown): string =>
  error instanceof MarcError ? error.reason : error instanceof Error ? error.message : String(error)

/** Compiles rules, which map output names to ways of getting values. A bad rule throws here, with its name. */
export function compileRules<const Rules extends Readonly<Record<string, Rule>>>(
  rules: Rules,
  environment?: RuleEnvironment,
): Mapper<Rules>
/** The same for a `Map`, which unlike an object keeps names such as `245` in the order given. */
export function compileRules(rules: ReadonlyMap<string, Rule>, environment?: RuleEnvironment): Mapper
export function compileRules(
  rules: Readonly<Record<string, Rule>> | ReadonlyMap<string, Rule>,
  environment: RuleEnvironment = {},
): Mapper {
  const entries: [string, Rule][] = rules instanceof Map ? [...rules] : Object.entries(rules)
  const compiled = entries.map(([name, rule]) => {
    try {
      if (name === '__proto__') throw badOption('JavaScript objects cannot have a field of this name')
      const run = compileRule(rule, environment)
      return {
        name,
        run,
        single: typeof rule === 'object' && 'single' in rule && rule.single,
        mayChange: runsOwnCode(rule),
      }
    } catch (error) {
      const code = error instanceof MarcError ? error.code : 'bad-option'
      throw Object.assign(new MarcError(code, `Rule "${name}": ${messageOf(error)}`, {}, { cause: error }), {
        rule: name,
      })
    }
  })
  const valuesOf = (record: MarcRecord): Row => {
    const row: Row = new Array(compiled.length)
    let at = 0
    try {
      shareIndexOf(record)
      for (; at < compiled.length; at++) {
        const { run, single, mayChange } = compiled[at]
        if (mayChange) shareIndexOf(undefined)
        const values = run(record)
        if (mayChange) shareIndexOf(record)
        row[at] = single || !values.length ? values[0] : values
      }
      return row
    } catch (error) {
      const place = { record: record.source?.number, offset: record.source?.offset, id: record.id }
      throw new MarcError('rule-failed', `The rule "${compiled[at].name}" failed: ${messageOf(error)}`, place, {
        cause: error,
      })
    } finally {
      shareIndexOf(undefined)
    }
  }
  const names = compiled.map(({ name }) => name)
  const mapper = (record: MarcRecord): MappedDocument => {
    const document: MappedDocument = {}
    for (const [at, values] of valuesOf(record).entries()) if (values !== undefined) document[names[at]] = values
    return document
  }
  return Object.assign(mapper, { names, row: valuesOf })
}
