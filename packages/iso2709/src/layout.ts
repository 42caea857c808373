// leader (24) | directory: tag (3) length (4) offset (5) ... 1E | field 1E ... | 1D

export const RECORD_TERMINATOR = 0x1d
export const FIELD_TERMINATOR = 0x1e
export const DELIMITER = 0x1f
export const LEADER_LENGTH = 24
export const ENTRY_LENGTH = 12
export const MAX_FIELD = 9999
export const MAX_RECORD = 99999

/** A field's tag and its bytes, without the terminator. */
export interface RawField {
  tag: string
  bytes: Uint8Array
}

export const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39
export const isPrintable = (byte: number): boolean => byte >= 0x20 && byte <= 0x7e

/** The number written at `at`, or -1 if those are not all digits. */
export function number(bytes: Uint8Array, at: number, width: number): number {
  let value = 0
  for (const end = at + width; at < end; at++) {
    if (!isDigit(bytes[at])) return -1
    value = value * 10 + bytes[at] - 0x30
  }
  return value
}

/** The four digits of each number below 10,000 as one big-endian word, to write or compare in one step. */
export const DIGITS = /* @__PURE__ */ new Int32Array(1e4).map(
  (_, n) => 0x30303030 | ((n / 1e3) << 24) | (((n / 100) % 10) << 16) | (((n / 10) % 10) << 8) | (n % 10),
)

/** A few bytes as text, a character for each. */
export function ascii(bytes: Uint8Array, start: number, length: number): string {
  return Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + length))
}

/** Where the run of well-formed directory entries after the leader at `start` stops. */
export function endOfEntries(bytes: Uint8Array, start: number): number {
  let at = start + LEADER_LENGTH
  while (bytes[at] >= 0x20 && number(bytes, at + 3, 9) >= 0) at += ENTRY_LENGTH
  return at
}
