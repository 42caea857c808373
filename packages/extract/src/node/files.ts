// Reads the files that hold maps and rules.
import { readFile } from 'node:fs/promises'
import { pathToFileURL } from 'node:url'
import { MarcError } from '@marc/core'
import { headText } from '@marc/core/codec'
import { type Document, LineCounter, parseDocument, visit } from 'yaml'

export const isModule = (path: string): boolean => /\.[cm]?js$/.test(path)

export function fileError(code: string, path: string, error: unknown): MarcError {
  const reason = error instanceof Error ? error.message.split('\n')[0].replace(/:$/, '') : String(error)
  return new MarcError(
    code,
    `${path}: ${reason.startsWith('ENOENT') ? 'no such file. Check the path' : reason}`,
    {},
    { cause: error },
  )
}

/** A file's text, in any Unicode encoding. Java's .properties files are Latin-1 unless they are valid UTF-8. */
export async function readText(path: string): Promise<string> {
  const bytes = await readFile(path)
  const text = bytes[0] >= 0xfe || bytes.includes(0) ? headText(bytes) : new TextDecoder().decode(bytes)
  if (!text.includes('\ufffd') || bytes.includes('\ufffd')) return text
  if (path.endsWith('.properties')) return bytes.toString('latin1')
  throw new Error(
    `line ${text.slice(0, text.indexOf('\ufffd')).split('\n').length} is not UTF-8. Save the file as UTF-8`,
  )
}

/** A module's default export, or else all its exports. A new `version` reads the file again. */
export async function importData(path: string, version = 0): Promise<unknown> {
  const module: Record<string, unknown> = await import(pathToFileURL(path).href + (version ? `?${version}` : ''))
  return module.default ?? { ...module }
}

/** YAML in which every value is text, so that `no` and `010` stay what they are. Only nothing, `~` and `null` are null. */
export function parseYaml(text: string): { document: Document; lineOf: (offset: number) => number } {
  const lineCounter = new LineCounter()
  const document = parseDocument(text.replace(/\r(?!\n)/g, '\n'), { schema: 'failsafe', merge: true, lineCounter })
  if (document.errors.length) throw document.errors[0]
  visit(document, {
    Scalar(key, node) {
      if (key !== 'key' && node.type === 'PLAIN' && /^(|~|null)$/.test(String(node.value))) node.value = null
    },
  })
  return { document, lineOf: (offset) => lineCounter.linePos(offset).line }
}

const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f' }

const unescaped = (text: string): string =>
  text.replace(/\\(?:u([\da-fA-F]{4})|([\s\S]))/g, (_, hex?: string, other = '') =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES[other] ?? other),
  )

/** Java's .properties: `key=value`, `key: value` or `key value`, with comments, escapes and continued lines. */
export function parseProperties(text: string): Map<string, string | null> {
  const entries = new Map<string, string | null>()
  let pending = ''
  for (const physical of `${text}\n`.split(/\r\n|[\r\n]/)) {
    const line = pending + physical.trimStart()
    if (!pending && /^([#!]|$)/.test(line)) continue
    pending = /(?<!\\)(\\\\)*\\$/.test(line) ? line.slice(0, -1) : ''
    if (pending) continue
    const [, key = '', value = ''] = /^((?:\\[\s\S]|[^\\=:\s])*)\s*[=:]?\s*([\s\S]*)/.exec(line) ?? []
    entries.set(unescaped(key), value ? unescaped(value) : null)
  }
  return entries
}
