// Whole fields under a new tag. Their 880s follow.
import type { DataField, Field } from '@marc/core'
import type { Locator } from '@marc/extract'
import type { Changes, Operation } from '../changes.ts'
import { ALTERNATE_TAG, alternateFields, LINKAGE_CODE, linkOf, regularFields, setLink, unusedLink } from '../links.ts'
import { isDataTag } from '../parts.ts'
import { rivalsOf } from '../repeatability.ts'
import { hasField } from '../same-text.ts'

/** The fields that the spec selects and that can take the tag, each once. */
function fieldsFor(source: Locator, tag: string, changes: Changes): Field[] {
  const fields = new Set<Field>()
  // An 880 follows its partner, and is not taken along by a wildcard.
  const namesAlternates = source.parts.some((part) => part.tag === ALTERNATE_TAG)
  for (const { field } of source(changes.record)) {
    if (!field || field.tag === tag || (field.tag === ALTERNATE_TAG && !namesAlternates)) continue
    if ('subfields' in field || isDataTag(field.tag) || !isDataTag(tag)) fields.add(field)
    else changes.refuse(field.tag, `A control field's value needs a subfield to go into, such as ${tag}$a`)
  }
  return [...fields]
}

/** A regular field's 880s. */
function partnersOf(field: Field, { record }: Changes): DataField[] {
  const link = field.tag === ALTERNATE_TAG ? undefined : linkOf(field)
  return link ? alternateFields(record, link) : []
}

function relink(field: DataField, tag: string, changes: Changes): void {
  const { record } = changes
  if (field.tag === ALTERNATE_TAG) {
    // It becomes a regular field.
    changes.unlink(field)
    field.remove(LINKAGE_CODE)
    return
  }
  const old = linkOf(field)
  if (!old) return
  const kept = { tag, occurrence: old.occurrence }
  const isTaken = regularFields(record, kept).length > 0
  const link = isTaken ? unusedLink(record, tag) : kept
  for (const partner of partnersOf(field, changes)) {
    setLink(partner, link)
    changes.count(partner)
  }
  if (isTaken) setLink(field, link)
}

/** A tag that cannot repeat goes to the first field at most. */
function admitted(fields: Field[], tag: string, changes: Changes): Field[] {
  const [first, second] = fields
  if (!first || !rivalsOf(changes.record, tag)) return fields
  if (!changes.admits(tag, first)) return []
  if (second) changes.refuse(second.tag, `The record can have only one ${tag}, so only the first field was moved`)
  return [first]
}

export function moveFields(source: Locator, tag: string): Operation {
  return (record, changes) => {
    const fields = admitted(fieldsFor(source, tag, changes), tag, changes)
    // All are taken out first, or one that is still to move would decide where the others go.
    if (fields.length) record.remove(new Set(fields))
    for (const field of fields) {
      if ('subfields' in field) relink(field, tag, changes)
      field.tag = tag
      changes.addField(field)
    }
  }
}

/** The copy gets copies of the 880s, under a new occurrence number. */
function linkCopy(copy: DataField, original: Field, changes: Changes): void {
  const partners = partnersOf(original, changes).map((partner) => partner.clone())
  if (!partners.length) {
    if (original.tag === ALTERNATE_TAG || linkOf(original)) copy.remove(LINKAGE_CODE)
    return
  }
  const link = unusedLink(changes.record, copy.tag)
  for (const field of [copy, ...partners]) setLink(field, link)
  for (const partner of partners) changes.addField(partner)
}

export function copyFields(source: Locator, tag: string): Operation {
  return (record, changes) => {
    for (const field of fieldsFor(source, tag, changes)) {
      const copy = field.clone()
      copy.tag = tag
      if (hasField(record, copy) || !changes.admits(tag)) continue
      if ('subfields' in copy) linkCopy(copy, field, changes)
      changes.addField(copy)
    }
  }
}
