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

function checkTags({ take = [], overwrite = [], protect = [] }: OverlayOptions): void {
  const stray = [...take, ...overwrite, ...protect].find((tag) => !/^([\w.]{3}|\d{3}-\d{3})$/.test(tag))
  if (stray !== undefined)
    throw new MarcError('bad-option', `Expected tags such as 856, 9xx or 590-599, not "${stray}"`)
  if ([take, overwrite, protect].flat().includes('880')) {
    throw new MarcError('bad-option', 'An 880 goes with the field that it is linked to. Name that tag, such as 245')
  }
  if (take.includes('LDR'))
    throw new MarcError('bad-option', 'A record has one leader. Overwrite it, rather than take it')
}

/** A copy of `target` in which the fields with these tags are those of `source`. */
function withFieldsOf(source: MarcRecord, target: MarcRecord, picks: (tag: string) => boolean): MarcRecord {
  const result = target.clone()
  if (picks('LDR')) result.leader = source.leader
  const places = removeFields(result, picks)
  addFields(result, source, picks, places)
  return result
}

/**
 * Compiles options into a function that merges an incoming record into a base record, and changes neither. Without
 * `take` and `overwrite`, the incoming record replaces the whole. An 880 goes with the field that it is linked to.
 */
export function overlay(options: OverlayOptions = {}): (base: MarcRecord, incoming: MarcRecord) => MarcRecord {
  checkTags(options)
  const { take = [], overwrite = [], protect = [] } = options
  const isProtected = tagTest(protect)
  if (!take.length && !overwrite.length) {
    return (base, incoming) => (protect.length ? withFieldsOf(base, incoming, isProtected) : incoming)
  }
  const [isTaken, isOverwritten] = [take, overwrite]
    .map(tagTest)
    .map((test) => (tag: string) => test(tag) && !isProtected(tag))
  return (base, incoming) => {
    const result = withFieldsOf(incoming, base, isOverwritten)
    addFields(result, incoming, (tag) => isTaken(tag) && !isOverwritten(tag))
    return result
  }
}
