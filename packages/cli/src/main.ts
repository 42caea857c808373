import { createRequire } from 'node:module'
import { MarcError } from '@marc/core'
import { Command, CommanderError } from './commander.ts'
import { convert } from './commands/convert.ts'
import { count } from './commands/count.ts'
import { dedupe } from './commands/dedupe.ts'
import { diff } from './commands/diff.ts'
import { edit } from './commands/edit.ts'
import { extract } from './commands/extract.ts'
import { formats } from './commands/formats.ts'
import { merge } from './commands/merge.ts'
import { show } from './commands/show.ts'
import { split } from './commands/split.ts'
import { stats } from './commands/stats.ts'
import { validate } from './commands/validate.ts'
import { withExamples } from './flags.ts'
import { say } from './messages.ts'
import { LeftAlone } from './run/run.ts'

function program(): Command {
  const marc = new Command('marc')
    .description(
      'Read, repair, convert, edit, query and validate MARC records. Input is files or standard input; gzip, zip, tar, format and encoding are detected.',
    )
    .version(createRequire(import.meta.url)('../package.json').version)
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({
      outputError: (text) =>
        say(
          'error',
          text
            .replace(/^error: /, '')
            .trim()
            .replaceAll('\n', ' '),
        ),
    })
    .exitOverride()
  for (const define of [convert, show, count, extract, validate, stats, split, diff, edit, dedupe, merge, formats])
    define(marc)
  withExamples(marc, 'marc show books.mrc', 'marc convert books.mrc -o books.xml', 'marc convert --help')
  return marc.addHelpText(
    'after',
    '\nExit codes:\n  0  done, perhaps with repairs\n  1  a record was skipped, or validate or diff found something\n  2  wrong usage, not MARC, or a file could not be read or written',
  )
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode && 2
  if (error instanceof MarcError && error.code === 'closed-pipe') return 0
  const isProblem = error instanceof MarcError && error.problem
  say('error', (error instanceof Error ? error.message : String(error)) + (isProblem ? ` [${error.code}]` : ''))
  return isProblem || error instanceof LeftAlone ? 1 : 2
}

/** Runs the command line. */
export async function main(): Promise<void> {
  // With nobody left to read messages, the data should still be written.
  process.stderr.on('error', () => {})
  // A run hears of this itself, but --help and --version do not.
  process.stdout.on('error', ({ code }) => {
    if (code !== 'EPIPE') process.exitCode = 2
  })
  try {
    await program().parseAsync()
  } catch (error) {
    process.exitCode = exitCodeFor(error)
  }
}
