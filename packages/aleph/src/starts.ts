// Where records of Aleph sequential start.

/** The system number, the tag and the indicators. Editors drop the blanks at the end of a line with no data. */
export const FIELD_LINE = /^(?<number>\d{9,}) (?<tag>\w{3})(?<indicators>..(?= |$)|.?$) ?(?<rest>.*)/s

/** A record's first line at the end of another, as where files were joined. */
export const JOINED_START = /\d{9} (FMT {3}L \w\w ?|LDR {3}L .{24})$/
/** A record's first line, whatever became of its number. */
const DAMAGED_START = /^\S{6,12} (FMT|LDR) {3}L /

export const isField = (line: string): boolean => FIELD_LINE.test(line)

const numberOf = (line: string): string => line.slice(0, line.indexOf(' '))
const hasTag = (line: string, tag: string): boolean => line.startsWith(tag, line.indexOf(' ') + 1)

export function startsRecord(
  line: string,
  _previous: string,
  afterBlank: boolean,
  earlier: readonly string[],
): boolean {
  if (!isField(line)) return afterBlank || DAMAGED_START.test(line)
  const [first, second] = earlier
  if (!isField(first)) return true
  // A lone FMT belongs with the leader after it, even under the number of the record before.
  if (!second && hasTag(first, 'FMT') && hasTag(line, 'LDR')) return false
  if (numberOf(line) !== numberOf(earlier.findLast(isField) ?? first)) return true
  // Records that are new to Aleph may all have the same number.
  if (hasTag(line, 'FMT')) return hasTag(first, 'FMT') && hasTag(second ?? '', 'LDR')
  return hasTag(line, 'LDR') && earlier.some((other) => hasTag(other, 'LDR'))
}

const LF = 0x0a
/** Enough of a line for a long number, the tag and the indicators. */
const LINE_START = 32
const utf8 = /* @__PURE__ */ new TextDecoder()

/** Whether the line before this one ends with the start of this one's record. */
function followsJoinedStart(bytes: Uint8Array, at: number): boolean {
  const before = utf8.decode(bytes.subarray(Math.max(0, at - 2 * LINE_START), at))
  return JOINED_START.test(before.replace(/[\r\n]+$/, ''))
}

/** The first line at or after `from` whose number is not that of the line before it. */
export function nextRecord(bytes: Uint8Array, from: number): number {
  let previous = ''
  let at = from > 1 ? bytes.lastIndexOf(LF, from - 2) + 1 : 0
  // What starts the bytes may be the end of a line.
  if (!at) at = bytes.indexOf(LF) + 1
  for (; at > 0 && at + LINE_START <= bytes.length; at = bytes.indexOf(LF, at) + 1) {
    const [line] = utf8.decode(bytes.subarray(at, at + LINE_START)).split(/[\r\n]/, 1)
    if (!line) continue
    const isNewNumber = isField(line) && isField(previous) && numberOf(line) !== numberOf(previous)
    if (at >= from && isNewNumber && !hasTag(previous, 'FMT') && !followsJoinedStart(bytes, at)) return at
    previous = line
  }
  return -1
}
