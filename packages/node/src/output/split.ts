import { existsSync } from 'node:fs'
import { readdir, rm } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { MarcError, type PlainRecord } from '@marc/core'
import { writeAndCommit } from './commit.ts'
import { type WriteFileOptions, withFormat } from './write.ts'

/** How to split records into files. */
export interface SplitOptions extends WriteFileOptions {
  /** How many records a file has. The last may have fewer. */
  size: number
  /** Replace an earlier set of numbered files, also those past the new last one. Without it, any such file stops the work before it starts. */
  overwrite?: boolean
}

/**
 * Writes records to numbered files, each valid alone. The number goes before the path's extension: `part.mrc` gives
 * `part-0001.mrc`, `part-0002.mrc` and so on. Yields each file when it is complete.
 */
export async function* splitFiles(
  path: string,
  records: Iterable<PlainRecord> | AsyncIterable<PlainRecord>,
  options: SplitOptions,
): AsyncGenerator<{ path: string; records: number }, void> {
  const { size, overwrite } = options
  if (!(Number.isInteger(size) && size > 0)) throw new MarcError('bad-option', 'size must be a whole number from 1 up')
  const extension = /(?:\.[^./\\]+)?(?:\.gz)?$/i.exec(path)?.[0] ?? ''
  const stem = `${path.slice(0, path.length - extension.length)}-`
  const pathOf = (number: number): string => stem + String(number).padStart(4, '0') + extension
  const isNumbered = (name: string): boolean =>
    name.startsWith(basename(stem)) &&
    name.endsWith(extension) &&
    /^\d{4,}$/.test(name.slice(basename(stem).length, name.length - extension.length))
  const taken = overwrite ? undefined : (await readdir(dirname(path)).catch(() => [])).find(isNumbered)
  if (taken)
    throw new MarcError(
      'file-exists',
      `${join(dirname(path), taken)} is already there. Choose another name, or allow overwriting`,
    )

  const write = withFormat(path, options)
  const source = (async function* () {
    yield* records
  })()
  try {
    let next = await source.next()
    let number = 1
    for (; !next.done; number++) {
      const numbered = pathOf(number)
      const written = await writeAndCommit(numbered, write, async (writer) => {
        for (; !next.done && writer.records.written < size; next = await source.next()) {
          writer.records.write(next.value)
          if (writer.isFull) await writer.flush()
        }
      })
      yield { path: numbered, records: written }
    }
    // Left in place, the rest of a longer set would be loaded with the new files.
    for (; overwrite && number > 1 && existsSync(pathOf(number)); number++) await rm(pathOf(number))
  } finally {
    await source.return()
  }
}
