import { readFileSync } from 'node:fs'

interface SourceField {
  subfields?: Record<string, { codelist?: { codes: Record<string, { label?: string }> } }>
}

export const SCHEMA_CREDIT =
  'Source: MARC 21 by the Library of Congress, as gathered in MARC::Schema 0.14 by Johann Rolschewski.'

/** The bibliographic fields in Debian's libmarc-schema-perl. */
export function debianFields(): Record<string, SourceField> {
  return JSON.parse(readFileSync('/usr/share/perl5/auto/share/dist/MARC-Schema/marc-schema.json', 'utf8')).fields
}
