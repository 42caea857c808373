// 00714cam a2200205 a 4500   245 0041 00120 ... 1E   field 1E ...   1D
// ^         ^ ^       ^      ^   ^    ^              ^
// length    | base    map    tag |    offset         base address of data
//           counts               length
import { ZERO } from '../../core/kernel/bytes'
import { byteOfTag } from '../../core/kernel/record'

export const COUNTS_AT: usize = 10
export const BASE_ADDRESS_AT: usize = 12
export const ENTRY_MAP_AT: usize = 20

/** `22`, `4500` and UNIMARC's `450` with a blank, as they are loaded: the first byte lowest. */
export const COUNTS: u16 = 0x3232
export const USUAL_MAP: u32 = 0x30303534
export const UNIMARC_MAP: u32 = 0x20303534

export const ENTRY_LENGTH: u32 = 12
export const FIELD_LENGTH_AT: usize = 3
export const FIELD_OFFSET_AT: usize = 7

export const MAX_FIELD: u32 = 9999
export const MAX_RECORD: u32 = 99999

export function isControlTag(tag: u32): bool {
  return byteOfTag(tag, 0) === ZERO && byteOfTag(tag, 1) === ZERO
}
