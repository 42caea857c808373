import type { Codec } from '@marc/core'
import { decoder } from './decoder.ts'
import { encoder } from './encoder.ts'
import { nextBoundary } from './ends.ts'
import { sniff } from './sniff.ts'
import { isOnlyUtf16, savedAsUtf16 } from './utf16.ts'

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
  decoder,
  encoder,
  boundaries: (head) => (isOnlyUtf16(head) ? savedAsUtf16().message : nextBoundary),
}
