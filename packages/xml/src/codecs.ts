import type { Codec, DecodeContext, Decoder } from '@marc/core'
import { headText, wideEncoding, writeLeader } from '@marc/core/codec'
import { recordOf } from './elements.ts'
import { encoder } from './encoder.ts'
import { envelopeDecoder } from './envelope.ts'
import { marcxchangeLeader } from './marcxchange-leader.ts'
import { LESS_THAN, sectionTest, textOf } from './markup.ts'
import { prologOf } from './prolog.ts'
import { scanRecord } from './scanner.ts'
import type { XmlElement } from './tree.ts'

const MARCXML = 'http://www.loc.gov/MARC21/slim'
const MARCXCHANGE = 'info:lc/xmlns/marcxchange-v2'
const PARTS = ['leader', 'controlfield', 'datafield', 'subfield']
const PART = /(?:<|&lt;)(?:[\w.-]{1,40}:)?(?:leader|controlfield|datafield)[\s>&]/i

function decoder(context: DecodeContext): Decoder {
  const parse = (element: XmlElement) => recordOf(element, context)
  return envelopeDecoder(context, { record: 'record', collection: 'collection', parts: PARTS, parse }, scanRecord)
}

function sniff(head: Uint8Array): boolean | 'maybe' {
  const text = headText(head)
  if (!text.startsWith('<')) return PART.test(text) && !/^[[{=]|\x1e/.test(text) && 'maybe'
  // An envelope may run on for long before its first record, or hold none.
  return PART.test(text) || (!/^(html|head|body|h1|br)$/i.test(prologOf(head).root) && 'maybe')
}

/** The first record at or after `from` that is not inside a comment or CDATA. */
function nextRecord(bytes: Uint8Array, from: number): number {
  let inSection: ((at: number) => boolean) | undefined
  for (let at = bytes.indexOf(LESS_THAN, from); at >= 0; at = bytes.indexOf(LESS_THAN, at + 1)) {
    if (!/^<([\w.-]+:)?record(\s[^<>]*)?>\s*<([\w.-]+:)?(leader|controlfield)[\s>]/.test(textOf(bytes, at, at + 512)))
      continue
    inSection ??= sectionTest(bytes)
    if (!inSection(at)) return at
  }
  return -1
}

const boundaries: Codec['boundaries'] = (head) => (wideEncoding(head) ? 'it is UTF-16 or UTF-32' : nextRecord)

/** MARCXML. It reads records with any prefix or none, in any envelope, MarcXchange included. */
export const marcxml: Codec = {
  uri: MARCXML,
  name: 'marcxml',
  aliases: [
    'xml',
    'marc21',
    'MARC21-xml',
    'info:srw/schema/1/marcxml-v1.1',
    'info:ofi/fmt:xml:xsd:MARC21',
    `http://jangle.org/vocab/formats#${MARCXML}`,
    'http://www.iana.org/assignments/media-types/application/marcxml+xml',
    'https://format.gbv.de/marc/xml',
  ],
  mediaType: 'application/marcxml+xml',
  extensions: ['.xml', '.mrcx', '.mrx', '.marcxml'],
  sniff,
  encoder: (context) => encoder(context, MARCXML, writeLeader),
  cannotCarry: ['control-characters'],
  decoder,
  boundaries,
}

/** MarcXchange (ISO 25577). It reads versions 1 and 2 and writes version 2. */
export const marcxchange: Codec = {
  uri: MARCXCHANGE,
  name: 'marcxchange',
  aliases: ['info:lc/xmlns/marcxchange-v1', 'info:srw/schema/9/marcxchange'],
  mediaType: 'application/xml',
  extensions: ['.xml'],
  specializes: MARCXML,
  sniff: (head) => sniff(head) === true && headText(head).includes('info:lc/xmlns/marcxchange-v'),
  encoder: (context) => encoder(context, MARCXCHANGE, marcxchangeLeader),
  cannotCarry: ['control-characters'],
  decoder,
  boundaries,
}
