import type { Command } from '../commander.ts'
import { type ReadingFlags, withExamples, withOutput, withReading } from '../flags.ts'
import { namedFormat } from '../run/output-format.ts'
import { runJob } from '../run/pipeline.ts'
import type { Run } from '../run/run.ts'

async function printCount(run: Run): Promise<void> {
  const nowhere = (): void => {}
  await run.print([`${await run.convert({}, { countOnly: true }, nowhere)}\n`])
}

export function count(marc: Command): void {
  const command = marc.command('count').description('print the number of records').argument('[files...]')
  withExamples(withReading(withOutput(command)), 'marc count books.mrc', 'marc count books.mrc books.xml --where 020a')
  command.action((files: string[], flags: ReadingFlags) =>
    runJob(files, flags, () => ({ format: namedFormat(flags, 'text'), work: printCount })),
  )
}
