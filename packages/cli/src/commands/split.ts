import { basename } from 'node:path'
import type { MarcRecord } from '@marc/core'
import { formatForPath, splitFiles, writeText } from '@marc/node'
import type { Command } from '../commander.ts'
import {
  type ReadingFlags,
  type WritingFlags,
  wholeNumber,
  withExamples,
  withReading,
  withWriting,
  writeOptions,
} from '../flags.ts'
import { type Run, reading } from '../run/run.ts'

interface SplitFlags extends ReadingFlags, WritingFlags {
  size: number
  force?: boolean
}

async function* written(run: Run, flags: SplitFlags): AsyncGenerator<string> {
  const { registry } = run.plugins
  const rest = run.records()
  const { value: first } = await rest.next()
  if (!first) return
  async function* records(head: MarcRecord): AsyncGenerator<MarcRecord> {
    yield head
    yield* rest
  }
  const format = registry.codec(
    flags.to ?? formatForPath(flags.output ?? '', registry) ?? first.source?.format ?? 'iso2709',
  )
  const stem = run.files[0] === '-' ? 'records' : basename(run.files[0]).replace(/(\.[^.]+)?(\.gz)?$/i, '')
  const name = flags.output ?? stem
  const path =
    flags.output && /\.\w+$/.test(name)
      ? name
      : `${name}${name.endsWith('/') ? stem : ''}${format.extensions?.[0] ?? ''}`
  const options = {
    ...writeOptions(flags),
    format,
    registry,
    size: flags.size,
    overwrite: flags.force,
    strict: flags.strict,
    onProblem: run.onProblem,
  }
  for await (const file of splitFiles(path, records(first), options)) yield `${file.path}\n`
}

export function split(marc: Command): void {
  const command = marc
    .command('split')
    .description('write numbered files of so many records each')
    .argument('[files...]')
    .requiredOption('--size <n>', 'records in each file', wholeNumber(1))
    .option('-o, --output <name>', "part.mrc gives part-0001.mrc and so on (default: the input's name, in this folder)")
    .option('--force', 'replace an earlier set of numbered files, all of it')
  withExamples(
    withReading(withWriting(command, "by -o's extension, else the input's")),
    'marc split books.mrc --size 1000',
    'marc split books.mrc --size 2 -o part.xml',
  )
  command.action((files: string[], flags: SplitFlags) =>
    reading(
      files,
      { ...flags, output: undefined },
      async (run) => {
        // The list is printed at the end, so that a closed pipe cannot stop the files from being written.
        const paths: string[] = []
        for await (const path of written(run, flags)) paths.push(path)
        run.progress.clear()
        await writeText(process.stdout, paths)
      },
      flags.to ?? flags.output,
    ),
  )
}
