/** The length of the UTF-8 character whose first byte, 80 or above, is at `at`; 0 if it is malformed (RFC 3629, 4). */
export function utf8Length(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]
  const second = bytes[at + 1]
  if (lead < 0xc2 || lead > 0xf4 || second >> 6 !== 2) return 0
  if (lead < 0xe0) return 2
  if (bytes[at + 2] >> 6 !== 2) return 0
  if (lead < 0xf0) return lead === (second < 0xa0 ? 0xe0 : 0xed) ? 0 : 3
  return bytes[at + 3] >> 6 !== 2 || lead === (second < 0x90 ? 0xf0 : 0xf4) ? 0 : 4
}
