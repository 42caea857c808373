// An edit as plain data. A flag of `marc edit` and a step of a recipe have these same names.
import type { AlternateScript, ExtractOptions, MapSource, Spec } from '@marc/extract'

/** What any edit may have. */
export interface EditOptions {
  /** Conditions that must all hold when the edit is reached. Of a list among them, one must. */
  if?: string | readonly Spec[]
  /** What to call the edit in counts and messages. By default it is spelled out. */
  name?: string
}

/** Values taken from the record, each by a spec and any options of extraction. `{name}` in a text stands for one. */
export type EditValues = Readonly<Record<string, Spec | (ExtractOptions & { spec: Spec })>>

/** Deletes fields or subfields. */
export interface DeleteEdit extends EditOptions {
  /** Such as `9xx` or `6xx$0`. */
  delete: Spec
  /** Whether 880s count as the tag in their $6. By default they do not. */
  alternateScript?: AlternateScript
}

/** Adds a field in tag order, unless the record has it already. */
export interface AddEdit extends EditOptions {
  /** The field as `marc show` or .mrk spells it: `590 ## $a Migrated.` */
  add: string
  /** Values for the field's text. A field is added for each combination of them. */
  values?: EditValues
}

/** Sets subfields, control fields, indicators or positions. */
export interface SetEdit extends EditOptions {
  /** `SPEC=TEXT`, or the spec alone if there is a `to`. */
  set: string
  /** The text. */
  to?: string
  /** Values for the text. The first of each is used. */
  values?: EditValues
  /** Whether 880s count as the tag in their $6. By default they do not. */
  alternateScript?: AlternateScript
}

/** Replaces every match of a regular expression. */
export interface ReplaceEdit extends EditOptions {
  /** `SPEC=/pattern/replacement/flags` with any delimiter, or the spec alone if there is a `pattern`. */
  replace: string
  /** The regular expression. */
  pattern?: string
  /** What replaces a match, with `$1` for a group. */
  with?: string
  /** Any of `i`, `m` and `s`. */
  flags?: string
  /** Whether 880s count as the tag in their $6. By default they do not. */
  alternateScript?: AlternateScript
}

/** Translates values where they stand. One that the map does not know is left as it is. */
export interface TranslateEdit extends EditOptions {
  /** Subfields, control fields, indicators or positions. */
  translate: Spec
  /** A map or a table, or several to be merged. In a recipe, also a name. */
  translationMap: MapSource
  /** Whether 880s count as the tag in their $6. By default they do not. */
  alternateScript?: AlternateScript
}

/** Moves fields or values. */
export interface MoveEdit extends EditOptions {
  /** `FROM=TO`, such as `440=490`, or the first spec alone if there is a `to`. */
  move: string
  /** Where they go. */
  to?: string
}

/** Copies fields or values. */
export interface CopyEdit extends EditOptions {
  /** `FROM=TO`, such as `001=035$a`, or the first spec alone if there is a `to`. */
  copy: string
  /** Where they go. */
  to?: string
}

/** Edits that share a condition, which is judged once, before the first of them. */
export interface EditGroup extends EditOptions {
  /** The edits, in order. */
  steps: readonly Edit[]
}

/** An operation, a spec and perhaps a condition. */
export type Edit = DeleteEdit | AddEdit | SetEdit | ReplaceEdit | TranslateEdit | MoveEdit | CopyEdit | EditGroup
