// What a header says that its column holds.

/** A place in a record. */
export interface Column {
  /** `LDR` for the leader. */
  tag: string
  /** Both indicators, if the header gives them. */
  indicators?: string
  /** The subfield codes. With none, a cell is the whole field. */
  codes: string[]
  /** Which field of its tag, as in `650[1]$a`. */
  index?: string
  /** Set where the cells hold an indicator. */
  indicator?: 'ind1' | 'ind2'
  /** Set where the cells hold some positions of the leader or of a control field. */
  positions?: { first: number; length: number }
}

export const LEADER = 'LDR'

export const isControl = ({ tag }: Column): boolean => tag === LEADER || tag.startsWith('00')

/** Blanks do not show, so people write a sign for them. */
export const withBlanks = (text: string): string => text.replace(/[#\\_^*]/g, ' ')

/** `650`, `=650`, `650[1]` or `LDR`, and whatever follows. */
const TAG = /^=?(?<tag>\d{3}|LDR|leader)(?:\[(?<index>\d+)\](?=.))?(?<rest>.*)$/i
/** `/35-37` or `[35-37]` */
const POSITIONS = /^[/[](?<first>\d\d?)(?:-(?<last>\d\d?))?\]?$/
/** `^1` or ` ind1` */
const INDICATOR = /^(?:\^|[ _]?ind)(?<number>[12])$/i

/** The ways to write what follows the tag of a data field. */
const DATA_FORMS = [
  /^$/,
  // 245$a    245 $a $b
  /^\s*(?<codes>(?:[$‡ǂ|][a-zA-Z\d] ?)+)$/,
  // 650 #0 $a    650  0 $a
  /^\s*?(?<indicators>[\d#\\_ ][\d#\\_]|[\d#\\_] )\s?(?<codes>(?:[$‡ǂ|][a-zA-Z\d] ?)+)$/,
  // 650 #0
  /^\s+(?<indicators>[\d#\\_]{2})$/,
  // 245ab
  /^(?<codes>[a-z][a-z\d]*)$/i,
  // 245 a    245_a
  /^[ _.](?<codes>[a-z])$/i,
  // 650|*0|a
  /^\|(?<indicators>[\d* ]{2})\|(?<codes>[a-z\d]*)$/,
]

function controlColumn(tag: string, rest: string): Column | undefined {
  if (!rest) return { tag, codes: [] }
  const { first, last = first } = POSITIONS.exec(rest)?.groups ?? {}
  const length = Number(last) - Number(first) + 1
  return length > 0 ? { tag, codes: [], positions: { first: Number(first), length } } : undefined
}

function dataColumn(tag: string, rest: string, index?: string): Column | undefined {
  const number = INDICATOR.exec(rest)?.groups?.number
  if (number) return { tag, index, codes: [], indicator: number === '1' ? 'ind1' : 'ind2' }
  const form = DATA_FORMS.find((pattern) => pattern.test(rest))
  if (!form) return undefined
  const { indicators, codes = '' } = form.exec(rest)?.groups ?? {}
  // Only local fields, which have a 9 in their tag, have capital codes. Others come from a header typed in capitals.
  const cased = tag.includes('9') && tag !== '490' ? codes : codes.toLowerCase()
  return { tag, index, indicators: indicators && withBlanks(indicators), codes: cased.match(/[a-z\d]/gi) ?? [] }
}

const LONGEST_SPEC = 100

/** The column that a header describes, if it is a spec. */
export function parseColumn(header: string): Column | undefined {
  // An apostrophe is how people stop a spreadsheet from turning 001 into 1.
  const text = header.trim().replace(/^'/, '')
  const { tag, index, rest } = (text.length <= LONGEST_SPEC && TAG.exec(text)?.groups) || {}
  if (!tag) return undefined
  if (tag === '000' || /^l/i.test(tag)) return controlColumn(LEADER, rest)
  return tag.startsWith('00') ? controlColumn(tag, rest) : dataColumn(tag, rest, index)
}
