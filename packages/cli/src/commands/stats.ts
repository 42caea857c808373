import { writeText } from '@marc/node'
import type { Command } from '../commander.ts'
import { byExtension, choice, type ReadingFlags, withExamples, withOutput, withReading } from '../flags.ts'
import { reading } from '../run/run.ts'

export function stats(marc: Command): void {
  const command = marc
    .command('stats')
    .description('profile a file: types, languages, years and fields')
    .argument('[files...]')
  withReading(withOutput(command.addOption(choice('--to <format>', "by -o's extension, else text", ['text', 'json']))))
  withExamples(command, 'marc stats books.mrc', 'marc stats books.mrc --to json')
  command.action((files: string[], flags: ReadingFlags & { to?: 'text' | 'json' }) =>
    reading(files, flags, async (run) => {
      const [{ Profiler }, { profileText }] = await Promise.all([import('@marc/marc21'), import('../profile-text.ts')])
      const profiler = new Profiler()
      for await (const record of run.records()) profiler.add(record)
      const { profile } = profiler
      run.progress.clear()
      await writeText(run.output, [
        (flags.to ?? byExtension(flags, 'json')) === 'json'
          ? `${JSON.stringify(profile, undefined, 2)}\n`
          : profileText(profile, run.terminal),
      ])
    }),
  )
}
