// Carries fields from one record to another, in their order, and with the links between them and their 880s.
import { ControlField, type Field, MarcRecord } from '@marc/core'
import { ALTERNATE_TAG, LINKAGE_CODE, Links, linkOf, setLink } from '../links.ts'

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

/** The occurrence numbers that a record uses. */
class UsedNumbers {
  /** For each, a higher one below which none is free. */
  readonly #skipTo = new Map<number, number>()

  constructor(record: MarcRecord) {
    for (const link of record.fields.map(linkOf)) if (link) this.#skipTo.set(link.occurrence, link.occurrence + 1)
  }

  /** Takes the first free number from `wanted` on. */
  take(wanted: number): number {
    const passed: number[] = []
    let free = wanted
    for (let next = this.#skipTo.get(free); next && next > free; next = this.#skipTo.get(free)) {
      passed.push(free)
      free = next
    }
    for (const used of [...passed, free]) this.#skipTo.set(used, free + 1)
    return free
  }
}

/** Gives the links among new fields numbers that the record does not use. One whose partner stayed behind is cut. */
function relink(added: Field[], record: MarcRecord): void {
  const waiting = new Set(added.filter(linkOf))
  if (!waiting.size) return
  const links = new Links(new MarcRecord(undefined, waiting))
  const numbers = new UsedNumbers(record)
  for (const field of waiting) {
    const link = linkOf(field)
    if (!link) continue
    const [regulars, alternates] = [links.regulars(link), links.alternates(link)]
    const occurrence = regulars.length && alternates.length ? numbers.take(link.occurrence) : 0
    for (const partner of [...regulars, ...alternates]) {
      if (occurrence || isAlternate(partner)) setLink(partner, { ...link, occurrence })
      else partner.remove(LINKAGE_CODE)
      waiting.delete(partner)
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

/** Only the first field with each tag needs a place found. A later one goes straight after the one before in its block. */
function runsOf(added: Field[]): Field[][] {
  const runs = new Map<string, Field[]>()
  const lastInBlock = new Map<string, Field[]>()
  for (const field of added) {
    if (!runs.has(field.tag)) {
      const run: Field[] = []
      runs.set(field.tag, run)
      lastInBlock.set(field.tag[0], run)
    }
    lastInBlock.get(field.tag[0])?.push(field)
  }
  return [...runs.values()]
}

function insertInOrder(record: MarcRecord, added: Field[], places: Places): void {
  // Within a block such as 6xx, the order of fields says more than their tags do.
  const lastInBlock = new Map<string, Field>()
  for (const run of runsOf(added)) {
    const { fields } = record
    const block = run[0].tag[0]
    const previous = lastInBlock.get(block)
    const at = Math.max(previous ? fields.indexOf(previous) + 1 : 0, placeFor(run[0], fields, places))
    record.fields = fields.slice(0, at).concat(run, fields.slice(at))
    lastInBlock.set(block, run[run.length - 1])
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
