// For commands that sort records into the output and a second file, such as that of the duplicates.
import { type FileWriter, withWriter } from '@marc/node'
import { type ReadingFlags, type WritingFlags, writeOptions } from '../flags.ts'
import type { Preparation } from './job.ts'
import { type OutputFormat, sameFormat } from './output-format.ts'
import { checkOutputName } from './output-name.ts'
import type { Run } from './run.ts'

export interface RecordFiles {
  format: OutputFormat
  /** Lends a block a writer for each file. The second is complete before the output is replaced. */
  write(run: Run, block: (output: FileWriter, second: FileWriter) => Promise<void>): Promise<void>
}

const NOWHERE: FileWriter = { write: async () => {} }

/** The output, and the file at `path` if there is one. That has the format that its name says, or else the output's. */
export async function recordFiles(
  path: string | undefined,
  flags: ReadingFlags & WritingFlags,
  preparation: Preparation,
): Promise<RecordFiles> {
  const format = await sameFormat(flags, preparation)
  const second = await sameFormat({ output: path }, { ...preparation, inputFormat: async () => format.codec })
  checkOutputName(path, second, flags)

  async function write(run: Run, block: Parameters<RecordFiles['write']>[1]): Promise<void> {
    const options = { ...run.writing, ...writeOptions(flags) }
    await withWriter(run.output, { ...options, format: format.codec }, async (output) => {
      if (!path) return block(output, NOWHERE)
      const own = {
        ...options,
        format: second.codec,
        encoding: second.codec.writesCharsets ? flags.toEncoding : undefined,
      }
      await withWriter(path, own, (writer) => block(output, writer))
    })
  }
  return { format, write }
}
