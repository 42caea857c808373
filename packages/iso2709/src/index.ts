import type { Codec } from '@marc/core'
import { pack } from '@marc/core/codec'
import { iso2709 as plain } from './codec.ts'
import { decoder } from './decoder.ts'
import { encoder } from './encoder.ts'
import { nextBoundary } from './extent.ts'
import { readSound } from './shortcut.ts'

/** Binary MARC: ISO 2709 as MARC 21 and UNIMARC use it. */
export const iso2709: Codec = {
  ...plain,
  decoder: (context) => decoder(context, readSound),
  encoder: (context) => encoder(context, pack),
  boundaries: () => nextBoundary,
}
