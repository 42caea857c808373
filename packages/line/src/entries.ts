// Gathers a record's lines by field, and takes off what is only display: colours, indents and the names of fields.
import type { DecodeContext } from '@marc/core'
import { isBareLeader, LEADER_LENGTH, leaderIn } from './leader.ts'
import { isField, plain } from './lines.ts'
import { withoutColours, withoutNames } from './shown.ts'

export interface Entry {
  tag: string
  /** All that follows the tag on its line. */
  rest: string
  /** The lines on which the field goes on. */
  more: string[]
}

export interface Entries {
  /** The leader, with any padding. */
  leader?: string
  /** Whether the leader stands alone on its line. The rest is then taken as yaz writes it, with no mark for a blank. */
  isYaz: boolean
  fields: Entry[]
}

export const isControlTag = (tag: string): boolean => tag.startsWith('00')
export const isDataTag = (tag: string): boolean => /^(?!00)\d{3}/.test(tag)

/** A rule, a heading for the next record, or one of yaz's remarks. */
const NO_TEXT = /^([-=_*~\s]{3,}|\W*(record|page)\b.{0,20}\d.*|<!--.*-->|\([A-Z][^=]*=.*\))$/is

/** A line that is a field only without its colours and no-break spaces loses them. */
const asField = (line: string): string => (!isField(line) && isField(plain(line)) ? plain(line) : line)

function withoutDisplay(given: string[]): string[] {
  const uncoloured = given.map(withoutColours)
  const isFromWebPage = uncoloured.some((line) => /^\s*(\w{3}|LEADER)\xa0|^[1-9]\d\d .?\xa0/.test(line))
  const spaced = isFromWebPage ? uncoloured.map((line) => line.replaceAll('\xa0', ' ')) : uncoloured
  const first = spaced.find((line) => isField(line.trimStart())) ?? ''
  const indent = first.slice(0, first.search(/\S|$/))
  return withoutNames(spaced.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line)))
}

/** Blanks after the leader's 24 characters show that every line was given as many. */
function withoutPadding(lines: string[]): string[] {
  const padding = lines[0].slice(LEADER_LENGTH)
  const isPadded = padding !== '' && lines.every((line) => line.endsWith(padding))
  return isPadded ? lines.map((line) => line.slice(0, -padding.length)) : lines
}

export function entriesOf(given: string[], context: DecodeContext): Entries {
  const entries: Entries = { isYaz: isBareLeader(given[0]) && /^[\d ]{5}[^\xa0]*$/.test(given[0]), fields: [] }
  const isExact = entries.isYaz && given.slice(1, 2).every((line) => /^\S{3} /.test(line))
  for (const line of isExact ? withoutPadding(given).map(asField) : withoutDisplay(given)) {
    const leader = entries.leader === undefined ? leaderIn(line) : undefined
    const last = entries.fields.at(-1)
    if (leader !== undefined) entries.leader = leader
    else if (isField(line)) entries.fields.push({ tag: line.slice(0, 3), rest: line.slice(3), more: [] })
    else if (last && /^\s/.test(line)) last.more.push(line)
    else if (last && !NO_TEXT.test(line)) {
      last.more.push(line)
      context.repaired('wrapped-line', 'A line that starts no field was joined to the one before', { tag: last.tag })
    } else if (entries.leader !== undefined && !last && /^\s/.test(line)) entries.leader += ` ${line.trim()}`
    else
      context.repaired('unknown-content', `A line that is no field was left out: ${JSON.stringify(line.slice(0, 40))}`)
  }
  return entries
}
