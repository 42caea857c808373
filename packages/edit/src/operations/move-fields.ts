// Whole fields under a new tag. Their 880s follow.
import type { DataField, Field } from '@marc/core'
import type { Locator } from '@marc/extract'
import type { Changes, Operation } from '../changes.ts'
import { ALTERNATE_TAG, LINKAGE_CODE, Links, linkOf, setLink } from '../links.ts'
import { isDataTag } from '../parts.ts'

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
function partnersOf(field: Field, links: Links): DataField[] {
  const link = field.tag === ALTERNATE_TAG ? undefined : linkOf(field)
  return link ? links.alternates(link) : []
}

function relink(field: DataField, tag: string, links: Links, changes: Changes): void {
  if (field.tag === ALTERNATE_TAG) {
    // It becomes a regular field.
    changes.unlink(field)
    field.remove(LINKAGE_CODE)
    return
  }
  const old = linkOf(field)
  if (!old) return
  const kept = { tag, occurrence: old.occurrence }
  const isTaken = links.regulars(kept).length > 0
  const link = isTaken ? links.unused(tag) : kept
  for (const partner of partnersOf(field, links)) {
    setLink(partner, link)
    links.note(partner)
    changes.count(partner)
  }
  if (isTaken) setLink(field, link)
}

/** A tag that cannot repeat goes to the first field at most. */
function admitted(fields: Field[], tag: string, changes: Changes): Field[] {
  const [first, second] = fields
  if (!first || !changes.additions.rules.rivalTags(tag)) return fields
  if (!changes.admits(tag, first)) return []
  if (second) changes.refuse(second.tag, `The record can have only one ${tag}, so only the first field was moved`)
  return [first]
}

export function moveFields(source: Locator, tag: string): Operation {
  return (record, changes) => {
    const fields = admitted(fieldsFor(source, tag, changes), tag, changes)
    if (!fields.length) return
    // All are taken out first, or one that is still to move would decide where the others go.
    record.remove(new Set(fields))
    const links = new Links(record)
    for (const field of fields) {
      if ('subfields' in field) relink(field, tag, links, changes)
      field.tag = tag
      links.note(field)
      changes.addField(field)
    }
  }
}

/** The copy gets copies of the 880s, under a new occurrence number. */
function linkCopy(copy: DataField, original: Field, links: Links, changes: Changes): void {
  const partners = partnersOf(original, links).map((partner) => partner.clone())
  if (!partners.length) {
    if (original.tag === ALTERNATE_TAG || linkOf(original)) copy.remove(LINKAGE_CODE)
    return
  }
  const link = links.unused(copy.tag)
  for (const field of [copy, ...partners]) {
    setLink(field, link)
    links.note(field)
  }
  for (const partner of partners) changes.addField(partner)
}

export function copyFields(source: Locator, tag: string): Operation {
  return (record, changes) => {
    const links = new Links(record)
    for (const field of fieldsFor(source, tag, changes)) {
      const copy = field.clone()
      copy.tag = tag
      if (changes.additions.has(copy) || !changes.admits(tag)) continue
      if ('subfields' in copy) linkCopy(copy, field, links, changes)
      changes.addField(copy)
    }
  }
}
