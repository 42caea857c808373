import type { Charset, DecodeContext, EncodeContext } from '../contract.ts'
import { utf8Encoder } from '../utf8.ts'

/** Bytes to text, with any damage reported. */
export function decodeWith(charset: Charset, bytes: Uint8Array, context: DecodeContext, tag?: string): string {
  return charset.decode(
    bytes,
    (message) => context.invalidBytes(message, tag),
    (message) => context.repaired('damaged-text', message, { tag }),
  )
}

/** Text to bytes in the charset being written, with any loss reported. */
export function encodeWith(text: string, context: EncodeContext, tag?: string): Uint8Array {
  const { charset } = context
  const lost = (character: string): void =>
    context.lossy(
      'unwritable-character',
      `${charset?.name} has no ${JSON.stringify(character)}; replaced. Use UTF-8`,
      tag,
    )
  return charset?.encode?.(text, lost) ?? utf8Encoder.encode(text)
}
