import { Writable } from 'node:stream'
import { writeText } from '@marc/node'
import type { Command } from '../commander.ts'
import { type ReadingFlags, withExamples, withOutput, withReading } from '../flags.ts'
import { reading } from '../run/run.ts'

export function count(marc: Command): void {
  const command = marc.command('count').description('print the number of records').argument('[files...]')
  withExamples(withReading(withOutput(command)), 'marc count books.mrc', 'marc count books.mrc books.xml --where 020a')
  command.action((files: string[], flags: ReadingFlags) =>
    reading(files, flags, async (run) => {
      const records = await run.convert(
        {},
        { countOnly: true },
        new Writable({ write: (_chunk, _encoding, done) => done() }),
      )
      run.progress.clear()
      await writeText(run.output, [`${records}\n`])
    }),
  )
}
