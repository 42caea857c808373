import { Context } from './context.ts'
import { badOption, suggest } from './mistakes.ts'
import { trimPunctuation } from './punctuation.ts'
import { type MapFinder, type MapSource, resolveMap } from './translation-map.ts'
import { type CompiledTransform, type ContextTransform, type Transform, unique } from './values.ts'

/** A regular expression, or its source text. */
export type Pattern = RegExp | string

/** Says whether a value is meant. */
export type ValueTest = (value: string) => boolean

/** A step that changes a rule's values: a name, a name with its argument, or any function. */
export type TransformStep =
  | 'first'
  | 'unique'
  | 'strip'
  | 'trimPunctuation'
  | { default: string }
  | { split: string | RegExp }
  | { append: string }
  | { prepend: string }
  | { replace: readonly [Pattern, string] }
  | { select: Pattern | ValueTest }
  | { reject: Pattern | ValueTest }
  | { translationMap: MapSource }
  | ContextTransform

const each =
  (change: (value: string) => string): Transform =>
  (values) =>
    values.map((value) => change(value))

function text(argument: unknown): string {
  if (typeof argument === 'string') return argument
  throw badOption(`Expected text but found ${JSON.stringify(argument)}`)
}

function pattern(argument: unknown): RegExp {
  if (argument instanceof RegExp) return new RegExp(argument, `${argument.flags.replace('g', '')}g`)
  const source = text(argument)
  try {
    return new RegExp(source, /\\p\{/i.test(source) ? 'gu' : 'g')
  } catch (error) {
    throw badOption(error instanceof Error ? error.message : String(error))
  }
}

function filter(argument: unknown, keeps: boolean): Transform {
  const regex = typeof argument === 'function' ? undefined : pattern(argument)
  const test = (value: string): boolean =>
    typeof argument === 'function' ? !!argument(value) : value.search(regex ?? '') >= 0
  return (values) => values.filter((value) => test(value) === keeps)
}

const MAKERS: Record<string, (argument: unknown) => Transform> = {
  first: () => (values) => (values.length > 1 ? [values[0]] : values),
  unique: () => unique,
  strip: () => each((value) => value.trim()),
  trimPunctuation: () => each(trimPunctuation),
  default(argument) {
    const fallback = text(argument)
    return (values) => (values.length ? values : [fallback])
  },
  split(argument) {
    const separator = argument instanceof RegExp ? argument : text(argument)
    return (values) => values.flatMap((value) => value.split(separator))
  },
  append(argument) {
    const suffix = text(argument)
    return each((value) => value + suffix)
  },
  prepend(argument) {
    const prefix = text(argument)
    return each((value) => prefix + value)
  },
  replace(argument) {
    if (!Array.isArray(argument) || argument.length !== 2)
      throw badOption('replace takes a list of a pattern and its replacement')
    const [regex, replacement] = [pattern(argument[0]), text(argument[1])]
    return each((value) => value.replace(regex, replacement))
  },
  select: (argument) => filter(argument, true),
  reject: (argument) => filter(argument, false),
}

/** A parameter with a default value is not counted, so such a function keeps its default. */
export const needsNoContext = (step: ContextTransform): step is Transform => step.length < 3

function ownTransform(step: ContextTransform): CompiledTransform {
  if (needsNoContext(step)) return (values, record) => step(values, record)
  // Outside rules there are no others to share a context with.
  return (values, record, context) => step(values, record, context ?? new Context(record.source))
}

export function makeTransform(step: TransformStep, maps?: MapFinder): CompiledTransform {
  if (typeof step === 'function') return ownTransform(step)
  const entries: [string, unknown][] = typeof step === 'string' ? [[step, undefined]] : Object.entries(step ?? {})
  if (entries.length !== 1)
    throw badOption(`A transform is a name, or one name with its argument, not ${JSON.stringify(step)}`)
  if (typeof step === 'object' && 'translationMap' in step) {
    const map = resolveMap(step.translationMap, maps)
    return (values) => map.translate(values)
  }
  const [[name, argument]] = entries
  if (Object.hasOwn(MAKERS, name)) return MAKERS[name](argument)
  throw badOption(`Unknown transform "${name}". ${suggest(name, [...Object.keys(MAKERS), 'translationMap'])}`)
}
