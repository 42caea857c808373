// Records that were cut into lines, as CDS/ISIS and `fold` do. The lengths do not count the line ends.
import { CARRIAGE_RETURN, isLineEnd, LINE_FEED } from './layout.ts'

const USUAL_WIDTH = 80

export const hasLineEnd = (bytes: Uint8Array): boolean => bytes.includes(LINE_FEED) || bytes.includes(CARRIAGE_RETURN)

export function withoutLineEnds(bytes: Uint8Array): Uint8Array {
  return hasLineEnd(bytes) ? bytes.filter((byte) => !isLineEnd(byte)) : bytes
}

/** A line's width, and its bytes with the line end. */
interface Line {
  width: number
  bytes: Uint8Array
}

function linesOf(bytes: Uint8Array): Line[] {
  const lines: Line[] = []
  for (let start = 0, at = 0; at <= bytes.length; at++) {
    if (at < bytes.length && !isLineEnd(bytes[at])) continue
    const width = at - start
    if (bytes[at] === CARRIAGE_RETURN && bytes[at + 1] === LINE_FEED) at++
    lines.push({ width, bytes: bytes.subarray(start, at + 1) })
    start = at + 1
  }
  return lines
}

const widest = (lines: Line[]): number => lines.reduce((most, { width }) => Math.max(most, width), 0)

/** Whether the line ends are too regular to be text. A file that is wrapped as a whole gives a short first line too. */
export function isEvenlyWrapped(bytes: Uint8Array): boolean {
  const lines = linesOf(bytes)
  const full = widest(lines)
  const inner = lines.slice(1, -1)
  return inner.every(({ width }) => width === full) && (inner.length > 1 || full === USUAL_WIDTH)
}

/** The bytes without the line ends that close a full line. The others are in the text of a field. */
export function withoutWrapping(bytes: Uint8Array): Uint8Array {
  const lines = linesOf(bytes)
  const full = widest(lines)
  const joined = new Uint8Array(bytes.length)
  let length = 0
  let lineStart = 0
  for (const [index, { width, bytes: line }] of lines.entries()) {
    const isFull = index === 0 || width === full || length + width - lineStart === full
    joined.set(line, length)
    length += isFull ? width : line.length
    if (isFull) lineStart = length
  }
  return joined.subarray(0, length)
}
