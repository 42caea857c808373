import * as zlib from 'node:zlib'

const POLYNOMIAL = 0xedb88320

/** The checksum of RFC 1952, section 8, for Node before 20.15, which has none of its own. */
function plainCrc32(bytes: Uint8Array, soFar: number): number {
  let crc = ~soFar
  for (const byte of bytes) {
    crc ^= byte
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ POLYNOMIAL : crc >>> 1
  }
  return ~crc >>> 0
}

/** Gzip's checksum of these bytes, continued from that of the bytes before them. */
export const crc32: (bytes: Uint8Array, soFar: number) => number = zlib.crc32 ?? plainCrc32
