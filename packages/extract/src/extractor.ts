import type { MarcRecord } from '@marc/core'
import type { AlternateScript } from './field-index.ts'
import { checkOptions, type OptionTypes } from './mistakes.ts'
import { type Spec, specExtractor } from './spec.ts'
import { makeTransform, type TransformStep } from './transforms.ts'
import type { MapFinder, MapSource } from './translation-map.ts'
import type { CompiledTransform, ContextExtractor, Extractor } from './values.ts'

/** What is done to values, in the order listed. */
export interface ValueOptions {
  /** Keep only the first value. */
  first?: boolean
  /** Translate each value. */
  translationMap?: MapSource
  /** Trim each value's punctuation. */
  trimPunctuation?: boolean
  /** Keep values that repeat. A spec drops them by default; a macro or function keeps what it gives. */
  allowDuplicates?: boolean
  /** The value to give if none is left. `null` is for none, where a macro has one of its own. */
  default?: string | null
  /** Further steps, in order. */
  transforms?: readonly TransformStep[]
}

/** How a spec takes its values. */
export interface ExtractOptions extends ValueOptions {
  /** What joins a field's subfields; `null` keeps them apart. The default is a space, but MARCspec's `$` codes stay apart. */
  separator?: string | null
  /** Whether 880 fields count as the tag in their $6. The default is `true` for traject specs and `false` for MARCspec. */
  alternateScript?: AlternateScript
}

export const VALUE_OPTIONS: OptionTypes = {
  first: 'boolean',
  translationMap: 'string or object or list',
  trimPunctuation: 'boolean',
  allowDuplicates: 'boolean',
  default: 'string or null',
  transforms: 'list',
}

const SPEC_OPTIONS: OptionTypes = { separator: 'string or null', alternateScript: 'boolean or "only"' }

export function transformsOf(options: ValueOptions, maps?: MapFinder): CompiledTransform[] {
  const steps: TransformStep[] = []
  if (options.first) steps.push('first')
  if (options.translationMap) steps.push({ translationMap: options.translationMap })
  if (options.trimPunctuation) steps.push('trimPunctuation')
  if (options.allowDuplicates === false) steps.push('unique')
  if (typeof options.default === 'string') steps.push({ default: options.default })
  return [...steps, ...(options.transforms ?? [])].map((step) => makeTransform(step, maps))
}

export function chained(source: ContextExtractor, transforms: CompiledTransform[]): ContextExtractor {
  if (!transforms.length) return source
  return (record, context) => {
    let values = source(record, context)
    for (const transform of transforms) values = transform(values, record, context)
    return values
  }
}

export function compileSpec(spec: Spec, options: ExtractOptions, maps?: MapFinder): ContextExtractor {
  checkOptions(options, { ...VALUE_OPTIONS, ...SPEC_OPTIONS }, ['single'])
  const source = specExtractor(spec, options.separator, options.alternateScript)
  return chained(source, transformsOf({ ...options, allowDuplicates: options.allowDuplicates ?? false }, maps))
}

/** Compiles a spec once, to run on many records. A bad spec, option or map throws here. */
export function extractor(spec: Spec, options: ExtractOptions = {}): Extractor {
  const run = compileSpec(spec, options)
  // In `records.map(extractor(spec))`, the second argument is no context.
  return options.transforms ? (record) => run(record) : run
}

/** The values that a spec selects in one record. For many records, `extractor` is faster. */
export function extract(record: MarcRecord, spec: Spec, options?: ExtractOptions): string[] {
  return extractor(spec, options)(record)
}
