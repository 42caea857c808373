// This file, zip.ts and tar.ts use nothing of Node's, so that a page can open archives with them too.
import { MarcError } from '@marc/core'

/** What an archive lists, other than folders. */
export interface Entry {
  name: string
  /** Its length once it is unpacked. */
  size: number
  isLink: boolean
  /** Its bytes. They can be asked for once, and only until the next entry is. */
  chunks(): AsyncIterable<Uint8Array>
}

export const badArchive = (reason: string): MarcError => new MarcError('bad-archive', reason)

/** A library's error in our words. One of ours, which came from under the archive, stays as it is. */
export function damaged(kind: 'zip' | 'tar', cause: unknown): MarcError {
  if (cause instanceof MarcError) return cause
  const detail = (cause instanceof Error ? cause.message : String(cause)).replace(/\.$/, '')
  return badArchive(`The ${kind} archive is cut short or damaged (${detail}). Get the file again`)
}
