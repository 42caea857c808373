import { isBorneOutAsUtf8 } from './damaged-utf8.ts'
import { chooseFor8Bit, chooseForShortUtf8 } from './record-verdict.ts'
import { scorerFor } from './scorer.ts'

const comparison = { scorerFor, isBorneOutAsUtf8, chooseFor8Bit, chooseForShortUtf8 }

/** All that `choose.ts` needs to compare readings. */
export type Comparison = typeof comparison

/** The value for `Charset.comparison`. */
export const costComparison: object = comparison
