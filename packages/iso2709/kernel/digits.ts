import { byteAt, ZERO } from '../../core/kernel/bytes'

/** More than any length or offset, and so small that five of them do not overflow. */
const NOT_A_DIGIT: u32 = 100_000

/** If a byte is no digit, the number is too great for ISO 2709. */
export function numberAt(at: usize, width: usize): u32 {
  let value: u32 = 0
  for (const end = at + width; at < end; at++) {
    const digit = u32(byteAt(at)) - ZERO
    value = value * 10 + (digit <= 9 ? digit : NOT_A_DIGIT)
  }
  return value
}

export function putNumber(start: usize, width: usize, value: u32): void {
  for (let at = start + width - 1; at >= start; at--) {
    store<u8>(at, ZERO + (value % 10))
    value /= 10
  }
}
