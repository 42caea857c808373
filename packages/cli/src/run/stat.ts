import { type BigIntStats, statSync } from 'node:fs'

/**
 * What is at a path, if anything. It asks for big integers because a plain `statSync` of a pipe leaves state behind in
 * Node 20 that makes the next imports skip symbolic links, and fail.
 */
export function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true })
  } catch {
    return undefined
  }
}
