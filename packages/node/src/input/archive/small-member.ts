// Setting up the library's streams takes far longer than reading one record, and some zips have a member for each.
//   local header (30) | name | extra field | data
import { inflateRawSync } from 'node:zlib'
import { crc32 } from '../crc32.ts'
import type { Shortcut } from './zip.ts'

const SMALL = 1 << 18
const STORED = 0
const DEFLATE = 8
const HEADER = { length: 30, nameLength: 26, extraLength: 28 }
/** Room for any usual name and extra field. */
const SPARE = 1024

/** A small member in one piece, if its length and checksum come out right. */
export const smallMember: Shortcut = async (entry, ranges) => {
  const { offset, compressionMethod, compressedSize, uncompressedSize } = entry
  const isPlain = !entry.encrypted && [STORED, DEFLATE].includes(compressionMethod)
  if (!isPlain || Math.max(compressedSize, uncompressedSize) > SMALL) return undefined
  try {
    const bytes = Buffer.from(await ranges.read(offset, HEADER.length + SPARE + compressedSize))
    const start = HEADER.length + bytes.readUInt16LE(HEADER.nameLength) + bytes.readUInt16LE(HEADER.extraLength)
    const data = bytes.subarray(start, start + compressedSize)
    const whole = compressionMethod === STORED ? data : inflateRawSync(data, { maxOutputLength: SMALL })
    return whole.length === uncompressedSize && crc32(whole, 0) === entry.crc32 ? whole : undefined
  } catch {
    // The library meets the same fault, and names it.
    return undefined
  }
}
