// Carries fields from one record to another, in their order, and with the links between them and their 880s.
import { ControlField, type Field, MarcRecord } from '@marc/core'
import { ALTERNATE_TAG, alternateFields, LINKAGE_CODE, linkOf, regularFields, setLink } from '../links.ts'

type TagTest = (tag: string) => boolean

/** For each tag whose fields were removed, the field that stood after the first of them, if any did. */
type Places = Map<string, Field | undefined>

const isAlternate = ({ tag }: Field): boolean => tag === ALTERNATE_TAG

/** The tag that a field counts as: for an 880, the one in its $6. */
const contentTag = (field: Field): string => (isAlternate(field) && field.get(LINKAGE_CODE)?.slice(0, 3)) || field.tag

/** `9xx` and the like as a test. The leader counts only where it is named. */
export function tagTest(tags: readonly string[]): TagTest {
  const known = new Map([['LDR', tags.includes('LDR')]])
  return (tag) => {
    const fits = known.get(tag) ?? !!new MarcRecord(undefined, [new ControlField(tag)]).get(tags)
    known.set(tag, fits)
    return fits
  }
}

/** It goes by the tags first, so that other fields stay packed. */
function fieldsWithTags(record: MarcRecord, picks: TagTest): Field[] {
  const candidates = record.tags.flatMap(
    (tag, position) => ((tag === ALTERNATE_TAG || picks(tag)) && record.at(position)) || [],
  )
  return candidates.filter((field) => picks(contentTag(field)))
}

export function removeFields(record: MarcRecord, picks: TagTest): Places {
  const places: Places = new Map()
  if (!fieldsWithTags(record, picks).length) return places
  let following: Field | undefined
  for (const field of record.fields.toReversed()) {
    if (picks(contentTag(field))) places.set(field.tag, following)
    else following = field
  }
  record.remove((field) => picks(contentTag(field)))
  return places
}

/** What makes two fields the same: all but the Unicode form and the number of a link. */
function contentOf(field: Field): string {
  const subfields = 'subfields' in field ? field.subfields.filter(({ code }) => code !== LINKAGE_CODE) : undefined
  return JSON.stringify({ ...field, subfields, partner: contentTag(field) }).normalize()
}

/** Gives the links among new fields numbers that the record does not use. One whose partner stayed behind is cut. */
function relink(added: Field[], record: MarcRecord): void {
  const linked = new MarcRecord(undefined, added.filter(linkOf))
  if (!linked.fields.length) return
  const used = new Set(record.fields.map((field) => linkOf(field)?.occurrence))
  for (const field of linked) {
    const link = linkOf(field)
    if (!link) continue
    const [regular, alternates] = [regularFields(linked, link), alternateFields(linked, link)]
    let occurrence = regular.length && alternates.length ? link.occurrence : 0
    while (occurrence && used.has(occurrence)) occurrence++
    used.add(occurrence)
    for (const partner of [...regular, ...alternates]) {
      if (occurrence || isAlternate(partner)) setLink(partner, { ...link, occurrence })
      else partner.remove(LINKAGE_CODE)
      linked.remove(partner)
    }
  }
}

/** Where a field goes: after the last with its tag, or where those stood, or else in tag order. */
function placeFor({ tag }: Field, fields: Field[], places: Places): number {
  const last = fields.findLastIndex((field) => field.tag === tag)
  if (last >= 0) return last + 1
  const following = places.has(tag) ? places.get(tag) : fields.find((field) => field.tag > tag && /^\d/.test(field.tag))
  return following ? fields.indexOf(following) : fields.length
}

function insertInOrder(record: MarcRecord, added: Field[], places: Places): void {
  // Within a block such as 6xx, the order of fields says more than their tags do.
  const lastInBlock = new Map<string, Field>()
  for (const field of added) {
    const previous = lastInBlock.get(field.tag[0])
    const earliest = previous ? record.fields.indexOf(previous) + 1 : 0
    record.fields.splice(Math.max(earliest, placeFor(field, record.fields, places)), 0, field)
    lastInBlock.set(field.tag[0], field)
  }
}

/** Adds copies of the source's fields with these tags, unless the record has them already. */
export function addFields(record: MarcRecord, source: MarcRecord, picks: TagTest, places: Places = new Map()): void {
  const present = new Set(fieldsWithTags(record, picks).map(contentOf))
  const missing = fieldsWithTags(source, picks).filter((field) => !present.has(contentOf(field)))
  if (!missing.length) return
  const copies = new Map(missing.map((field) => [field, field.clone()]))
  relink([...copies.values()], record)
  // Where the records have the same tags but for these, the source shows just where each belongs.
  const otherTags = source.fields.filter((field) => !copies.has(field)).map(({ tag }) => tag)
  if (otherTags.join() === record.tags.join()) {
    const own = record.fields.values()
    record.fields = source.fields.flatMap((field) => copies.get(field) ?? own.next().value ?? [])
  } else insertInOrder(record, [...copies.values()], places)
}
