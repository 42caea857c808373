// Questions about 16 bytes at once. An answer has FF in the place of each byte that passes, and 00 elsewhere.
import { DELETE, SPACE } from './bytes'

export const VECTOR: usize = 16

export function vectorAt(at: usize): v128 {
  return v128.load(at)
}

export function equal(bytes: v128, byte: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte))
}

export function atMost(bytes: v128, byte: u8): v128 {
  return i8x16.le_u(bytes, i8x16.splat(byte))
}

export function atLeast(bytes: v128, byte: u8): v128 {
  return i8x16.ge_u(bytes, i8x16.splat(byte))
}

export function controls(bytes: v128): v128 {
  return atMost(bytes, SPACE - 1)
}

export function beyondAscii(bytes: v128): v128 {
  return i8x16.lt_s(bytes, i8x16.splat(0))
}

export function unprintable(bytes: v128): v128 {
  return either(controls(bytes), atLeast(bytes, DELETE))
}

export function either(one: v128, other: v128): v128 {
  return v128.or(one, other)
}

export function both(one: v128, other: v128): v128 {
  return v128.and(one, other)
}

export function some(answer: v128): bool {
  return i8x16.bitmask(answer) !== 0
}

export function howMany(answer: v128): u32 {
  return popcnt(i8x16.bitmask(answer))
}

/** The place of the first byte that passes. If none does, it is beyond the vector. */
export function first(answer: v128): usize {
  return ctz(i8x16.bitmask(answer))
}
