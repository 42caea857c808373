import { statOf } from '../file-plan.ts'
import { fileChunks } from './chunks.ts'

/** The record that ends a zip's directory, if no comment follows it. */
const END = { signature: 'PK\x05\x06', length: 22 }

/**
 * Whether a file is a zip that does not start as one: it unpacks itself, a web server put something before it, or it is
 * the last part of several. Only a file with a likely name is looked at.
 */
export async function endsAsZip(path?: string): Promise<boolean> {
  const stats = path && /\.(zip|exe)$/i.test(path) ? statOf(path) : undefined
  if (!path || !stats?.isFile() || stats.size < END.length) return false
  for await (const end of fileChunks(path, Number(stats.size) - END.length)) {
    return Buffer.from(end).toString('latin1').startsWith(END.signature)
  }
  return false
}
