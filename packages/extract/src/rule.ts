// One rule: where its values come from, and what is done to them.
import type { MarcRecord, Registry } from '@marc/core'
import { Context, contextReader, type EarlierNames, type RuleContext } from './context.ts'
import {
  chained,
  compileSpec,
  type ExtractOptions,
  transformsOf,
  VALUE_OPTIONS,
  type ValueOptions,
} from './extractor.ts'
import { allValues, literal, type Macro, serialized } from './macros.ts'
import { badOption, checkNotAsync, checkOptions, suggest } from './mistakes.ts'
import type { Spec } from './spec.ts'
import { needsNoContext } from './transforms.ts'
import type { MapFinder } from './translation-map.ts'
import type { ContextExtractor, Value } from './values.ts'

/** Any function as a rule. It gives a value, a list of them, or nothing. */
export type RuleFunction = (record: MarcRecord) => Value | readonly (Value | null | undefined)[] | null | undefined

/** A function as a rule, which gets the context if it declares a second parameter. */
export type ContextFunction = (record: MarcRecord, context: RuleContext) => ReturnType<RuleFunction>

/** A rule that has options. With `single`, the field is its first value and not a list. */
export type RuleOptions = { single?: boolean } & (
  | (ExtractOptions & { spec: Spec })
  | (ValueOptions & { extract: ContextFunction })
  | (ValueOptions & { context: string })
  | (ValueOptions & { macro: string; [option: string]: unknown })
)

/** How to get one output field. */
export type Rule = Spec | ContextFunction | RuleOptions

/** What the names in rules refer to. */
export interface RuleEnvironment {
  /** Macros by name, besides `literal`, `allValues` and `serialized`. */
  macros?: Readonly<Record<string, Macro<never>>>
  /** Finds translation maps by name. */
  maps?: MapFinder
  /** Where `serialized` finds its format. */
  registry?: Registry
}

export interface CompiledRule {
  run: ContextExtractor<Value>
  single: boolean
  /** Whether it runs code of the caller's, which may change the record. */
  mayChange: boolean
  /** Whether that code gets the context. */
  isOpen: boolean
  /** Whether it cannot run without a context. */
  needsContext: boolean
}

/** A parameter with a default value is not counted, so such a function keeps its default. */
const needsOnlyRecord = (rule: ContextFunction): rule is RuleFunction => rule.length < 2

function fromFunction(rule: ContextFunction): ContextExtractor<Value> {
  return (record, context) => {
    const result = needsOnlyRecord(rule) ? rule(record) : rule(record, context ?? new Context(record.source))
    checkNotAsync(result)
    return [result].flat().filter((value) => value !== undefined && value !== null)
  }
}

function fromMacro(name: string, options: object, environment: RuleEnvironment): ContextExtractor<Value> {
  const { macros, registry, maps } = environment
  const known = new Map<string, unknown>(Object.entries({ literal, allValues, serialized, ...macros }))
  const macro = known.get(name)
  if (typeof macro !== 'function')
    throw badOption(`Unknown macro "${name}". ${suggest(String(name), [...known.keys()])}`)
  // A macro that has a default of its own takes the rule's in its place.
  const hasDefault = 'defaults' in macro && 'default' in Object(macro.defaults)
  const isOwn = (option: string): boolean =>
    !Object.hasOwn(VALUE_OPTIONS, option) || (hasDefault && option === 'default')
  const entries = Object.entries(options)
  const source = macro(Object.fromEntries(entries.filter(([option]) => isOwn(option))), registry, maps)
  const general = Object.fromEntries(entries.filter(([option]) => Object.hasOwn(VALUE_OPTIONS, option)))
  return refined(source.length > 1 ? (record) => source(record) : source, general, maps)
}

/** Transforms work on text, so numbers become text only where there are transforms. */
function refined(source: ContextExtractor<Value>, options: ValueOptions, maps?: MapFinder): ContextExtractor<Value> {
  checkOptions(options, VALUE_OPTIONS, ['single'])
  const transforms = transformsOf(options, maps)
  return transforms.length ? chained((record, context) => source(record, context).map(String), transforms) : source
}

const isSpec = (rule: Rule): rule is Spec => typeof rule === 'string' || Array.isArray(rule)

function fromOptions(rule: RuleOptions, environment: RuleEnvironment, earlier: EarlierNames): ContextExtractor<Value> {
  const { maps } = environment
  const { single, ...rest } = rule
  checkOptions({ single }, { single: 'boolean' })
  if ('macro' in rest) {
    const { macro, ...options } = rest
    return fromMacro(macro, options, environment)
  }
  if ('spec' in rest) {
    const { spec, ...options } = rest
    return compileSpec(spec, options, maps)
  }
  if ('context' in rest) {
    const { context: path, ...options } = rest
    const read = contextReader(String(path), earlier)
    return refined((_, context) => (context ? read(context) : []), options, maps)
  }
  const { extract, ...options } = rest
  if (typeof extract === 'function') return refined(fromFunction(extract), options, maps)
  const [stray = ''] = Object.keys(options).filter((name) => !(name in VALUE_OPTIONS))
  const hint = stray && suggest(stray, ['spec', 'macro', 'extract', 'context'])
  throw badOption(`A rule needs a spec, a macro or a function. ${hint}`.trim())
}

export function compileRule(rule: Rule, environment: RuleEnvironment, earlier: EarlierNames): CompiledRule {
  if (isSpec(rule)) return compileRule({ spec: rule }, environment, earlier)
  if (typeof rule === 'function') return compileRule({ extract: rule }, environment, earlier)
  if (typeof rule !== 'object' || !rule) throw badOption(`Expected a spec or options but found ${JSON.stringify(rule)}`)
  const run = fromOptions(rule, environment, earlier)
  const isMacro = 'macro' in rule
  const source = !isMacro && 'extract' in rule ? rule.extract : undefined
  const transforms = (rule.transforms ?? []).filter((step) => typeof step === 'function')
  const isOpen = (!!source && !needsOnlyRecord(source)) || transforms.some((step) => !needsNoContext(step))
  return {
    run,
    single: !!rule.single,
    mayChange: !!source || transforms.length > 0,
    isOpen,
    needsContext: isOpen || (!isMacro && 'context' in rule),
  }
}
