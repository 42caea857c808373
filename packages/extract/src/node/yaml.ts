// YAML in which every scalar is text, so that `no` and `010` stay what they are.
import { type Document, LineCounter, parseAllDocuments, visit, type YAMLError } from 'yaml'
import { LineError, type Warn } from './files.ts'

export interface ParsedYaml {
  /** The root of the first document. */
  root: unknown
  lineOf(node: { range?: readonly number[] | null }): number
}

const QUOTED = String.raw`"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*'`
const FLOW_LIST = String.raw`\[(?:${QUOTED}|[^\[\]"'])*\]`
/** A value in quotes or brackets, after the colon of its key or the dash of its item. */
const DELIMITED_VALUE = new RegExp(`[:-][ \t]+(?:${QUOTED}|${FLOW_LIST})`, 'g')
/** Deeper than the key of any map or rule. */
const INDENT = ' '.repeat(16)

/**
 * Ruby's parser takes two things that YAML 1.2 does not: a line that ends in U+0085, and a value that goes on at the
 * margin.
 *
 *     key: "a long
 *     value"
 */
const asYaml12 = (text: string): string =>
  text.replaceAll('\x85', '\n').replace(DELIMITED_VALUE, (value) => value.replaceAll('\n', `\n${INDENT}`))

function parse(text: string): { documents: Document[]; lineCounter: LineCounter } {
  const lineCounter = new LineCounter()
  // The library's own check for repeated keys takes quadratic time.
  const options = { schema: 'failsafe', uniqueKeys: false, strict: false, prettyErrors: false, resolveKnownTags: false }
  return { documents: parseAllDocuments(text, { ...options, lineCounter }), lineCounter }
}

/** A quote that is not closed shows only at the next quote or the end of the file. The mistake is where it opens. */
function mistake(document: Document, { code, message, pos }: YAMLError, lines: LineCounter): LineError {
  const { line } = lines.linePos(pos[0])
  let opening = line
  visit(document, {
    Scalar(_, { type, range }) {
      if (type?.startsWith('QUOTE') && range && lines.linePos(range[1]).line === line)
        opening = Math.min(opening, lines.linePos(range[0]).line)
    },
  })
  if (opening < line) return new LineError(opening, 'The quote is not closed')
  return new LineError(
    line,
    code === 'BLOCK_AS_IMPLICIT_KEY' ? `${message}. Put text that has a colon in quotes` : message,
  )
}

export function parseYaml(text: string, warn: Warn): ParsedYaml {
  const unixText = text.replace(/\r(?!\n)/g, '\n')
  const strict = parse(unixText)
  const { documents, lineCounter } = strict.documents[0]?.errors.length ? parse(asYaml12(unixText)) : strict
  const [first, ...others] = documents
  if (first?.errors.length) throw mistake(first, first.errors[0], lineCounter)
  const lineOf: ParsedYaml['lineOf'] = ({ range }) => lineCounter.linePos(range?.[0] ?? 0).line
  const unread = others.find(({ contents }) => contents?.range && contents.range[1] > contents.range[0])
  if (unread) warn(lineOf(unread), 'A second document starts here, and is not read')
  return { root: first?.contents, lineOf }
}
