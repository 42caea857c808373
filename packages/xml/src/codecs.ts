import type { Codec, DecodeContext, Decoder } from '@marc/core'
import { headText, writeLeader } from '@marc/core/codec'
import { xmlBoundaries } from './boundaries.ts'
import { envelopeDecoder } from './decoder.ts'
import { recordOf } from './elements.ts'
import { encoder } from './encoder.ts'
import { marcxchangeLeader } from './marcxchange-leader.ts'
import { prologOf } from './prolog.ts'
import { RegularRecords } from './regular.ts'
import type { XmlElement } from './tree.ts'

const MARCXML = 'http://www.loc.gov/MARC21/slim'
const MARCXCHANGE = 'info:lc/xmlns/marcxchange-v2'
const PARTS = ['leader', 'controlfield', 'datafield', 'subfield']
const PART = /(?:<|&lt;)(?:[\w.-]{1,40}:)?(?:leader|controlfield|datafield)[\s>&]/i
/** A field of oai_marc or TurboMARC. What looks like MARCXML after one is probably quoted in it. */
const OTHER_FIELD = /<(?:[\w.-]{1,40}:)?(?:fixfield|varfield|c00\d|d\d{3})[\s>]/
const ABOUT = /<(?:[\w.-]{1,40}:)?about[\s>]/

const boundaries = /* @__PURE__ */ xmlBoundaries('record', ['leader', 'controlfield'])

function decoder(context: DecodeContext): Decoder {
  const parse = (element: XmlElement) => recordOf(element, context)
  const format = { record: 'record', collection: 'collection', parts: PARTS, parse }
  return envelopeDecoder(context, format, new RegularRecords(context))
}

function sniff(head: Uint8Array): boolean | 'maybe' {
  // What OAI-PMH says about a record need not be in the record's format.
  const [text] = headText(head).split(ABOUT, 1)
  if (!text.startsWith('<')) return PART.test(text) && !/^[[{=]|\x1e/.test(text) && 'maybe'
  const first = text.search(PART)
  if (first >= 0) return !OTHER_FIELD.test(text.slice(0, first)) || 'maybe'
  // An envelope may run on for long before its first record, or hold none.
  return !/^(html|head|body|h1|br)$/i.test(prologOf(head).root) && 'maybe'
}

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
  // A run's leaders are written as they are, and this format's may need changing.
  encoder: (context) => ({ ...encoder(context, MARCXCHANGE, marcxchangeLeader), encodeRun: undefined }),
  cannotCarry: ['control-characters'],
  decoder,
  boundaries,
}
