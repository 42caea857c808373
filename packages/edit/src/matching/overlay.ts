import { MarcError, type MarcRecord } from '@marc/core'
import { addFields, removeFields, tagTest } from './transfer.ts'

/** What a base record gets from its match. Each is a list of tags such as `856`, `6xx`, `590-599` or `LDR`. */
export interface OverlayOptions {
  /** Fields to add, unless they are already there. */
  take?: readonly string[]
  /** Fields to replace. Where the incoming record has none of them, the base record's go all the same. */
  overwrite?: readonly string[]
  /** Fields to leave just as the base record has them. */
  protect?: readonly string[]
}

/** A tag or wildcard, a range, or a local tag such as CAT. A slip such as `59O` would protect nothing. */
const TAG_FORMS = [/^[\dxX.]{3}$/, /^\d{3}-\d{3}$/, /^[A-Z][A-Z\d]{2}$/]

function checkTags({ take = [], overwrite = [], protect = [] }: OverlayOptions): void {
  const stray = [...take, ...overwrite, ...protect].find((tag) => !TAG_FORMS.some((form) => form.test(tag)))
  if (stray !== undefined)
    throw new MarcError('bad-option', `Expected tags such as 856, 9xx or 590-599, not "${stray}"`)
  if ([take, overwrite, protect].flat().includes('880')) {
    throw new MarcError('bad-option', 'An 880 goes with the field that it is linked to. Name that tag, such as 245')
  }
  if (take.includes('LDR'))
    throw new MarcError('bad-option', 'A record has one leader. Overwrite it, rather than take it')
}

/** Replaces the target's fields with these tags by the source's, and returns the target. */
function replaceFields(source: MarcRecord, target: MarcRecord, picks: (tag: string) => boolean): MarcRecord {
  if (picks('LDR')) target.leader = source.leader
  const places = removeFields(target, picks)
  addFields(target, source, picks, places)
  return target
}

/**
 * Compiles options into a function that merges two records. It changes the base record and returns it or, without
 * `take` and `overwrite`, the incoming one. An 880 goes with the field that it is linked to.
 */
export function overlay(options: OverlayOptions = {}): (base: MarcRecord, incoming: MarcRecord) => MarcRecord {
  checkTags(options)
  const { take = [], overwrite = [], protect = [] } = options
  const isProtected = tagTest(protect)
  if (!take.length && !overwrite.length) {
    return (base, incoming) => replaceFields(base, incoming, isProtected)
  }
  const [isTaken, isOverwritten] = [take, overwrite]
    .map(tagTest)
    .map((test) => (tag: string) => test(tag) && !isProtected(tag))
  return (base, incoming) => {
    replaceFields(incoming, base, isOverwritten)
    addFields(base, incoming, (tag) => isTaken(tag) && !isOverwritten(tag))
    return base
  }
}
