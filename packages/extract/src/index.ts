/**
 * Specs, rules and translation maps.
 * @module main
 */

export { type Comparison, splitComparison, where } from './conditions.ts'
export type { RuleContext } from './context.ts'
export { type DocumentOptions, documentCodec } from './documents.ts'
export { type ExtractOptions, extract, extractor, type ValueOptions } from './extractor.ts'
export type { AlternateScript } from './field-index.ts'
export { allValues, defineMacro, literal, type Macro, serialized } from './macros.ts'
export { type Locator, type LocatorOptions, locator, type SpecPart, type SpecPlace } from './places.ts'
export { trimPunctuation } from './punctuation.ts'
export { regularExpression } from './regular-expression.ts'
export type { ContextFunction, Rule, RuleEnvironment, RuleFunction, RuleOptions } from './rule.ts'
export { compileRules, compileSteps, type MappedDocument, type Mapper, type RuleValue } from './rules.ts'
export { fieldExtractor, type Spec } from './spec.ts'
export type { Step, StepCondition } from './steps.ts'
export type { Pattern, TransformStep, ValueTest } from './transforms.ts'
export {
  type MapFinder,
  type MapSource,
  type Translation,
  TranslationMap,
  type TranslationTable,
} from './translation-map.ts'
export { type ContextTransform, type Extractor, type Row, type Transform, unique, type Value } from './values.ts'
