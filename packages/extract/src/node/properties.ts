// Java's .properties, as java.util.Properties.load reads it.
import { LINE_BREAK, LineError, repeatedKey, type Warn } from './files.ts'

const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f' }

/** Only these are white space to Java. A no-break or ideographic space is part of a key. */
const BLANKS = ' \t\f'
const SEPARATORS = '=:'

function pastBlanks(text: string, at = 0): number {
  while (at < text.length && BLANKS.includes(text[at])) at++
  return at
}

/** Whether the line ends in a backslash that is not itself escaped. */
function isContinued(line: string): boolean {
  let backslashes = 0
  while (line[line.length - 1 - backslashes] === '\\') backslashes++
  return backslashes % 2 === 1
}

/** The entries, with their continuation lines joined on, and the line on which each starts. */
function* logicalLines(text: string): Generator<{ entry: string; line: number }> {
  let entry = ''
  let line = 0
  for (const [at, indented] of text.split(LINE_BREAK).entries()) {
    const part = indented.slice(pastBlanks(indented))
    if (!entry && (!part || part[0] === '#' || part[0] === '!')) continue
    if (!entry) line = at + 1
    if (isContinued(part)) {
      entry += part.slice(0, -1)
      continue
    }
    yield { entry: entry + part, line }
    entry = ''
  }
  if (entry) yield { entry, line }
}

function unescaped(text: string, line: number): string {
  return text.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, escaped: string) => {
    if (escaped === 'u') throw new LineError(line, '\\u needs four hexadecimal digits. For a backslash, write two')
    return escaped.length > 1
      ? String.fromCharCode(Number.parseInt(escaped.slice(1), 16))
      : (ESCAPES[escaped] ?? escaped)
  })
}

/** `key=value`, `key: value` or `key value`. */
function keyAndValue(entry: string): string[] {
  let end = 0
  while (end < entry.length && !BLANKS.includes(entry[end]) && !SEPARATORS.includes(entry[end]))
    end += entry[end] === '\\' ? 2 : 1
  let start = pastBlanks(entry, end)
  if (start < entry.length && SEPARATORS.includes(entry[start])) start = pastBlanks(entry, start + 1)
  return [entry.slice(0, end), entry.slice(start)]
}

/** A key with an empty value gives nothing, since the format has no other way to say so. */
export function parseProperties(text: string, warn: Warn): Map<string, string | null> {
  const entries = new Map<string, string | null>()
  const lines = new Map<string, number>()
  for (const { entry, line } of logicalLines(text)) {
    const [key, value] = keyAndValue(entry).map((half) => unescaped(half, line))
    const earlier = lines.get(key)
    if (earlier) warn(line, repeatedKey(key, earlier))
    entries.set(key, value || null)
    lines.set(key, line)
  }
  return entries
}
