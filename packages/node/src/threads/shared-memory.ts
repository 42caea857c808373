// Memory that threads share.

export const sharedBytes = (length: number): Uint8Array => new Uint8Array(new SharedArrayBuffer(length))

/** Copies to the start of `target`. On shared memory `set` may go byte by byte, which is 14 times slower. */
export function copyBytes(source: Uint8Array, target: Uint8Array): void {
  if (source.length) Buffer.from(target.buffer, target.byteOffset, source.length).fill(source)
}
