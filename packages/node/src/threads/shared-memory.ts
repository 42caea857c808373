// Memory that threads share.

/** New memory is this much larger than asked for, so that it serves the next batch too. */
const ROOM = 1.25

/** Copies to the start of `target`. On shared memory `set` may go byte by byte, which is 14 times slower. */
export function copyBytes(source: Uint8Array, target: Uint8Array): void {
  if (source.length) Buffer.from(target.buffer, target.byteOffset, source.length).fill(source)
}

/** Shared memory that starts with these bytes: the `spare`, if they fit in it. */
export function copyToShared(bytes: Uint8Array, spare?: Uint8Array): Uint8Array {
  const fits = spare && bytes.length <= spare.length
  const shared = fits ? spare : new Uint8Array(new SharedArrayBuffer(Math.ceil(bytes.length * ROOM)))
  copyBytes(bytes, shared)
  return shared
}
