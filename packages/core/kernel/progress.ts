import { INPUT_USED_AT, NEEDS_MORE_AT, OUTPUT_LENGTH_AT } from '../src/kernel/layout'

/** Tells the caller how far a call got. */
export function reportProgress(inputUsed: usize, outputLength: usize, needsMore: bool): void {
  store<u32>(INPUT_USED_AT, inputUsed)
  store<u32>(OUTPUT_LENGTH_AT, outputLength)
  store<u32>(NEEDS_MORE_AT, needsMore)
}

/** Where the memory that a kernel keeps for itself ends. Input and output go after it. */
export function freeMemory(): usize {
  return __heap_base
}
