// Reports on what stands outside the records. Offsets are those of the decoder's own input.
import { type DecodeContext, MarcError, type Place } from '@marc/core'

export function placeAt(context: DecodeContext, offset: number): Place {
  return { offset: offset + (context.part?.offset ?? 0) }
}

/** Reports these bytes as a skipped record. */
export function skip(
  context: DecodeContext,
  { offset, raw }: { offset: number; raw: Uint8Array },
  code: string,
  reason: string,
): void {
  context.record(offset, raw, () => {
    throw new MarcError(code, reason)
  })
}

/** Whether the decoder is given a part of a file that stops short of its end, and so just before a record. */
export const stopsBeforeRecord = ({ part }: DecodeContext): boolean => !!part && !part.last

/** The error that ends the reading of a reply in which the server refused the request. */
export function serverError(answer: string, offset: number, context: DecodeContext): MarcError {
  const reason = `The server answered with ${answer}. Check the request, and send it again`
  return new MarcError('server-error', reason, placeAt(context, offset))
}
