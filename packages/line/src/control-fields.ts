// Control fields and the leader, whose every blank counts.
import { ControlField, type DecodeContext } from '@marc/core'
import { type Entries, type Entry, isControlTag, isDataTag, isFromTable } from './entries.ts'
import { uncollapsed, unpadded } from './leader.ts'
import type { Style } from './style.ts'

/** What displays write for a blank. A hyphen is also data, so it counts only where the leader has it. */
const BLANK_MARKS = ['#', '^', '\\']
const FIXED_LENGTHS: Record<string, number | undefined> = { '006': 18, '008': 40 }
const HOLDINGS_008 = 32
const CODED_TAGS = ['006', '007', '008']

/** MARC::Record has five blanks after the tag, and Melinda four. */
const GAPS: Record<string, number | undefined> = { _: 5, '‡': 4 }

export interface ControlStyle {
  /** How many blanks follow the tag. */
  gap: number
  /** The characters that stand for a blank. */
  marks: string[]
  endsWithBlank: boolean
  /** Whether the text is of a kind that is copied from a screen. */
  isDisplay: boolean
}

/** A value may start with blanks of its own, so the narrowest gap in the record is the one that is layout. */
function gapOf({ fields, isYaz }: Entries, style: Style): number {
  const values = fields.filter(({ tag, rest }) => isControlTag(tag) && rest.trim())
  const isFromProgram = style.delimiter === '$' && !style.omitsFirstCode
  if (isYaz || !values.length || (isFromProgram && values.length === 1)) return 1
  return values.reduce((gap, { rest }) => Math.min(gap, rest.search(/\S/)), GAPS[style.delimiter] ?? Infinity)
}

function marksOf(entries: Entries): string[] {
  const { leader, isYaz } = entries
  if (isYaz) return []
  if (leader === undefined) return BLANK_MARKS
  // Alma and Primo mark the blanks of fields, but not those of the leader.
  if (leader.trim().includes(' ')) return isFromTable(entries.fields) ? BLANK_MARKS : []
  return [...BLANK_MARKS, '-'].filter((mark) => leader.includes(mark))
}

export function controlStyleOf(entries: Entries, style: Style): ControlStyle {
  return {
    gap: gapOf(entries, style),
    marks: marksOf(entries),
    endsWithBlank: style.endsWithBlank && style.delimiter !== '$',
    isDisplay: !entries.isYaz && (style.omitsFirstCode || style.delimiter === '|' || style.delimiter === '$$'),
  }
}

const withBlanks = (value: string, marks: string[]): string =>
  value.trim().includes(' ') ? value : marks.reduce((text, mark) => text.replaceAll(mark, ' '), value)

export function leaderOf(text: string, { marks }: ControlStyle, context: DecodeContext): string {
  const leader = withBlanks(unpadded(text), marks)
  const restored = uncollapsed(leader)
  if (restored)
    context.repaired('bad-leader', `The leader ${JSON.stringify(leader)} has lost blanks; they were put back`)
  return restored ?? leader
}

/** A break has replaced an unknown number of blanks. In a field of fixed length, they are those that are missing. */
function unwrapped(tag: string, start: string, more: string[], context: DecodeContext): string {
  const end = more.map((line) => line.trimStart()).join(' ')
  context.repaired('wrapped-line', 'A control field was wrapped, so its blanks may be wrong', { tag })
  return `${start.trimEnd()} `.padEnd((FIXED_LENGTHS[tag] ?? 0) - end.length) + end
}

export function controlFieldOf({ tag, rest, more }: Entry, style: ControlStyle, context: DecodeContext): ControlField {
  const gap = rest.startsWith('\t') && style.gap < 2 ? 1 : Math.min(style.gap, rest.search(/\S|$/))
  const length = FIXED_LENGTHS[tag]
  let value = more.length ? unwrapped(tag, rest.slice(gap), more, context) : rest.slice(gap)
  if (style.endsWithBlank && value.length !== length) value = value.replace(/ $/, '')
  if (isDataTag(tag)) context.repaired('no-subfields', 'The field has no subfields; read as a control field', { tag })
  const isCollapsed = value.trim().includes(' ') && !value.includes('  ') && value.length !== HOLDINGS_008
  if (style.isDisplay && length && value.length < length && isCollapsed) {
    context.repaired('missing-data', 'The field is too short. Copying from a web page runs blanks together', { tag })
  }
  return new ControlField(tag, CODED_TAGS.includes(tag) ? withBlanks(value, style.marks) : value)
}
