import type { Codec } from '@marc/core'
import { pack } from '@marc/core/codec'
import { decoder } from './decoder.ts'
import { encoder } from './encoder.ts'
import { isPadding, nextBoundary, startsRecord } from './extent.ts'
import { ascii, FIELD_TERMINATOR } from './layout.ts'
import { readSound } from './shortcut.ts'

/** Sure if a record comes first. A file whose start is damaged or cut short may still be ours. */
function sniff(head: Uint8Array): boolean | 'maybe' {
  const first = head.findIndex((byte, at) => !isPadding(byte) || startsRecord(head, at))
  if (startsRecord(head, first)) return true
  const later = head.includes(FIELD_TERMINATOR) && head.some((_, at) => startsRecord(head, at))
  return (later || /^\d{5,8}[a-z ]{2}...22\d{5}/.test(ascii(head, first, 24))) && 'maybe'
}

/** Binary MARC: ISO 2709 as MARC 21 and UNIMARC use it. */
export const iso2709: Codec = {
  uri: 'http://www.iana.org/assignments/media-types/application/marc',
  name: 'iso2709',
  aliases: [
    'marc',
    'mrc',
    'binary',
    'http://jangle.org/vocab/formats#application/marc',
    'https://format.gbv.de/marc/iso',
    '1.2.840.10003.5.10',
  ],
  mediaType: 'application/marc',
  extensions: ['.mrc', '.marc', '.dat', '.iso', '.usmarc'],
  cannotCarry: ['oversized-records'],
  writesCharsets: true,
  sniff,
  decoder: (context) => decoder(context, readSound),
  encoder: (context) => encoder(context, pack),
  boundaries: () => nextBoundary,
}
