import { createRequire } from 'node:module'
import type { ParserLibrary } from './parser.ts'

let loaded: ParserLibrary | undefined

/** Importing fast-xml-parser takes 40 ms, and a file of plain records never needs it. */
export function parserLibrary(): ParserLibrary {
  const library: ParserLibrary = loaded ?? createRequire(import.meta.url)('fast-xml-parser')
  loaded = library
  return library
}
