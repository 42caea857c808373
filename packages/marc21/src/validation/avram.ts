// The parts of the Avram schema language that validation uses.

/** The allowed values as keys. A key may be a range of digits, such as `1-9`. */
export type AvramCodes = Record<string, string | { label?: string; deprecated?: boolean }>

/** What a value may be. */
export interface AvramValue {
  /** A name for people. */
  label?: string
  /** The allowed values, or the key of a list in the schema's `codelists`. */
  codes?: AvramCodes | string
  /** A regular expression that the value must match. */
  pattern?: string
}

/** Some character positions of the leader or a control field. */
export interface AvramPosition extends AvramValue {
  /** The allowed characters, where each position holds a code of its own. */
  flags?: AvramCodes | string
}

/** A subfield's definition. */
export interface AvramSubfield extends AvramValue {
  /** Whether it may occur more than once. */
  repeatable?: boolean
  /** Whether it must occur. */
  required?: boolean
  /** Whether it is obsolete. */
  deprecated?: boolean
}

/** A field's definition. What it leaves out is not checked. */
export interface AvramField extends AvramSubfield {
  /** The first indicator; `null` if it must be blank. */
  indicator1?: AvramValue | null
  /** The second indicator; `null` if it must be blank. */
  indicator2?: AvramValue | null
  /** The subfields by their codes. */
  subfields?: Record<string, AvramSubfield>
  /** Character positions by their range, such as `06` or `18-21`. */
  positions?: Record<string, AvramPosition>
  /** Positions that depend on the type of material. */
  types?: Record<string, { positions?: Record<string, AvramPosition> }>
}

/** A schema in the Avram language. */
export interface AvramSchema {
  /** The fields by their tags. The leader is `LDR`. */
  fields: Record<string, AvramField>
  /** Lists of codes that definitions refer to by key. `languages`, `countries` and `areas` add to the MARC lists. */
  codelists?: Record<string, { codes: AvramCodes }>
}
