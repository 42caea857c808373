import { readFileSync } from 'node:fs'

export type Codes = Record<string, { label?: string }>

export interface Coded {
  label?: string
  codes?: Codes
  'historical-codes'?: Codes
}

export interface Position extends Coded {
  repeatableContent?: boolean
}

export interface SourceField {
  label?: string
  repeatable?: boolean
  indicator1?: Coded | null
  indicator2?: Coded | null
  subfields?: Record<string, { repeatable?: boolean; codelist?: { codes: Codes } }>
  'historical-subfields'?: Codes
  positions?: Record<string, Position>
  types?: Record<string, { positions: Record<string, Position> }>
}

export const SCHEMA_CREDIT =
  'Source: MARC 21 by the Library of Congress, as gathered in MARC::Schema 0.14 by Johann Rolschewski.'

/** The bibliographic fields in Debian's libmarc-schema-perl. */
export function debianFields(): Record<string, SourceField> {
  return JSON.parse(readFileSync('/usr/share/perl5/auto/share/dist/MARC-Schema/marc-schema.json', 'utf8')).fields
}
