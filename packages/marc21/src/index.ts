/**
 * Code lists, macros, validation and profiles.
 * @module main
 */

export type { CodeList } from './code-list.ts'
export { type RecordKind, recordKind } from './kind.ts'
export { areas } from './lists/areas.generated.ts'
export { countries } from './lists/countries.generated.ts'
export { authorityFieldNames, fieldNames, holdingsFieldNames } from './lists/fieldNames.generated.ts'
export { instruments } from './lists/instruments.generated.ts'
export { languages } from './lists/languages.generated.ts'
export { relators } from './lists/relators.generated.ts'
export { macros } from './macros/index.ts'
export { type NewRecordOptions, newRecord } from './new-record.ts'
export { type FieldUsage, type Profile, Profiler, yearHistogram } from './stats.ts'
export type {
  AvramCodedData,
  AvramCodes,
  AvramField,
  AvramPosition,
  AvramSchema,
  AvramSubfield,
  AvramValue,
} from './validation/avram.ts'
export { type Finding, type ValidationRule, validationRules } from './validation/findings.ts'
export type { Definitions, ValidatorOptions } from './validation/validator.ts'
export { validator } from './validation/with-marc21.ts'
