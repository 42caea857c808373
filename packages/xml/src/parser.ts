import { XMLParser, XMLValidator } from 'fast-xml-parser'

export interface ParserLibrary {
  XMLParser: typeof XMLParser
  XMLValidator: typeof XMLValidator
}

/** fast-xml-parser, as browsers and bundlers get it. Node itself takes `parser-on-demand.ts`. */
export const parserLibrary = (): ParserLibrary => ({ XMLParser, XMLValidator })
