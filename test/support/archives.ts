// Archives made the plain way, from APPNOTE.TXT and POSIX's ustar, so that any part of one can be made wrong.
import { deflateRawSync, gzipSync } from 'node:zlib'

/** Little-endian numbers, each given as [bytes, value]. */
const numbers = (...pairs) =>
  Buffer.concat(
    pairs.map(([size, value]) => {
      const bytes = Buffer.alloc(size)
      bytes.writeUIntLE(value, 0, size)
      return bytes
    }),
  )

const crcOf = (bytes) => gzipSync(bytes).subarray(-8).readUInt32LE()

/** Members are [name, content, { method, flags, crc, mode }]. Flag 8 puts the sizes in a data descriptor. */
export function zip(...members) {
  const [body, directory] = [[], []]
  let offset = 0
  for (const [given, content = '', { method = 8, flags = 0, crc, mode = 0o100644 } = {}] of members) {
    const [name, bytes] = [Buffer.from(given), Buffer.from(content)]
    const data = method === 0 ? bytes : deflateRawSync(bytes)
    const sizes = numbers([4, crc ?? crcOf(bytes)], [4, data.length], [4, bytes.length])
    const start = numbers([2, 20], [2, flags], [2, method], [4, 0])
    const lengths = numbers([2, name.length], [2, 0])
    const [before, after] = flags & 8 ? [Buffer.alloc(12), [Buffer.from('PK\x07\x08'), sizes]] : [sizes, []]
    const local = Buffer.concat([Buffer.from('PK\x03\x04'), start, before, lengths, name, data, ...after])
    const place = numbers([6, 0], [2, 0], [2, mode], [4, offset])
    directory.push(Buffer.concat([Buffer.from('PK\x01\x02\x14\x03'), start, sizes, lengths, place, name]))
    body.push(local)
    offset += local.length
  }
  const listing = Buffer.concat(directory)
  const end = numbers([4, 0], [2, members.length], [2, members.length], [4, listing.length], [4, offset], [2, 0])
  return Buffer.concat([...body, listing, Buffer.from('PK\x05\x06'), end])
}

/** Members are [name, content, { type, magic }]. A long name gets a member of its own, as GNU tar gives it. */
export function tar(...members) {
  const blocks = ([name, content = '', { type = '0', magic = 'ustar\x0000' } = {}]) => {
    const [header, bytes] = [Buffer.alloc(512), Buffer.from(content)]
    header.write(name, 0, 100)
    header.write(bytes.length.toString(8).padStart(11, '0'), 124)
    header.write(`        ${type}`, 148)
    header.write(magic, 257)
    header.write(
      `${header
        .reduce((sum, byte) => sum + byte, 0)
        .toString(8)
        .padStart(6, '0')}\0`,
      148,
    )
    const longName = name.length > 100 ? blocks(['././@LongLink', name, { type: 'L' }]) : []
    return [...longName, header, bytes, Buffer.alloc((512 - (bytes.length % 512)) % 512)]
  }
  return Buffer.concat([...members.flatMap(blocks), Buffer.alloc(1024)])
}
