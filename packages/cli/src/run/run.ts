import { accessSync, constants } from 'node:fs'
import { resolve } from 'node:path'
import { MarcError, type MarcRecord, type Problem, type ReadOptions, type WriteOptions } from '@marc/core'
import { convertFiles, type Input, type Output, type PortableOptions, readFile } from '@marc/node'
import type { ReadingFlags } from '../flags.ts'
import { type Plugins, pluginsFor } from '../plugins.ts'
import { filterOf, type TaskData } from '../task.ts'
import { type Terminal, terminalOf } from '../terminal.ts'
import { ProblemLog } from './problem-log.ts'
import { Progress } from './progress.ts'
import { statOf } from './stat.ts'

/** The errors that are about an input, whose message should start with its name. */
const ABOUT_INPUT = ['not-marc', 'limit-exceeded', 'bad-gzip', 'cannot-split', 'ambiguous-format']

const inputOf = (file: string): Input => (file === '-' ? process.stdin : file)
const nameOf = (file: string): string => (file === '-' ? 'standard input' : file)

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statOf(path === '-' ? '/dev/stdin' : path))
  return first && second
    ? first.isFile() && first.dev === second.dev && first.ino === second.ino
    : resolve(a) === resolve(b)
}

/** Fails before any work is done, not when the turn of the last of many files comes. */
function checkFiles(files: string[], { report, rejects, output }: ReadingFlags): void {
  for (const file of files.filter((path) => path !== '-')) {
    try {
      accessSync(file, constants.R_OK)
    } catch (error) {
      const isDenied = error instanceof Error && error.message.startsWith('EACCES')
      throw new MarcError(
        'io-error',
        `Cannot read ${file}: ${isDenied ? 'permission denied' : 'no such file. Check the path'}`,
      )
    }
  }
  const sideFiles = [report, rejects].filter((path) => path !== undefined)
  const clash = sideFiles.find((path, at) =>
    [...files, output, ...sideFiles.slice(0, at)].some((other) => other && isSameFile(path, other)),
  )
  if (clash)
    throw new MarcError(
      'bad-option',
      `${clash} would be overwritten while it is in use. Give --report and --rejects files of their own`,
    )
}

/** One run of a command that reads records. */
export class Run {
  readonly output: Output
  /** How to show what goes to the output. */
  readonly terminal: Terminal
  /** The input that is being read. */
  current = ''
  readonly progress: Progress
  readonly log: ProblemLog
  /** Whether a skipped record would be gone for good, because the output replaces its only copy. */
  readonly #skipsDestroy: boolean

  constructor(
    readonly files: string[],
    readonly flags: ReadingFlags,
    readonly plugins: Plugins,
  ) {
    const path = flags.output === '-' ? undefined : flags.output
    this.output = path ?? process.stdout
    this.terminal = terminalOf(path ? undefined : process.stdout)
    this.progress = new Progress(process.stderr.isTTY && !flags.quiet)
    this.log = new ProblemLog(flags, () => this.progress.clear())
    this.#skipsDestroy = !!path && !flags.rejects && files.some((file) => isSameFile(file, path))
  }

  readonly onProblem = (problem: Problem): void => {
    if (problem.action === 'skipped' && this.#skipsDestroy) {
      const reason = `${problem.message}. The file was left as it was, since replacing it would lose this record. Use --rejects, or another output`
      throw Object.assign(new MarcError(problem.code, reason, problem), { problem })
    }
    this.log.add(nameOf(this.current), problem)
  }

  get #readOptions(): PortableOptions<ReadOptions> {
    const { from, encoding, invalidBytes, replacement, maxRecordBytes, rejects } = this.flags
    return { format: from, encoding, invalidBytes, replacement, maxRecordBytes, keepRaw: !!rejects }
  }

  #onProgress(file: string, bytes: number): void {
    this.current = file
    this.progress.update(file === '-' ? undefined : file, bytes, this.flags.shard?.count)
  }

  /** Converts the inputs, on several threads if that pays. Resolves to the number of records written. */
  convert(write: PortableOptions<WriteOptions>, data: TaskData = {}, output = this.output): Promise<number> {
    const { strict, jobs, shard, limit, where } = this.flags
    const showsData = output === process.stdout && process.stdout.isTTY && !data.countOnly
    return convertFiles(this.files.map(inputOf), output, {
      ...{ strict, jobs, shard, limit, write, read: this.#readOptions, onProblem: this.onProblem },
      plugins: this.plugins.modules,
      task: { module: new URL('./task.js', import.meta.url).href, data: { ...data, where } },
      onProgress: (input, bytes) => {
        this.current = typeof input === 'string' ? input : '-'
        if (!showsData) this.#onProgress(this.current, bytes)
      },
    })
  }

  /** The records of the inputs, or of one, that pass `--where` and `--limit`. */
  async *records(files = this.files): AsyncGenerator<MarcRecord, void> {
    const { strict, shard, where } = this.flags
    const keeps = await filterOf(where)
    let { limit = Number.POSITIVE_INFINITY } = this.flags
    for (const file of limit ? files : []) {
      const onProgress = (bytes: number): void => this.#onProgress(file, bytes)
      const onProblem = (problem: Problem): void => {
        this.current = file
        this.onProblem(problem)
      }
      try {
        for await (const record of readFile(inputOf(file), {
          ...this.#readOptions,
          registry: this.plugins.registry,
          strict,
          shard,
          onProgress,
          onProblem,
        })) {
          if (keeps && !keeps(record)) continue
          this.current = file
          yield record
          if (--limit === 0) return
        }
      } catch (error) {
        this.current = file
        throw error
      }
    }
  }

  /** Passes text on, with the progress bar out of its way. */
  async *shown(pieces: AsyncIterable<string>): AsyncGenerator<string> {
    for await (const piece of pieces) {
      if (this.terminal.width) this.progress.clear()
      yield piece
    }
  }
}

/** Sets up a run, does its work, and reports. `target` is the format or path that records are written to, if any. */
export async function reading(
  given: string[],
  flags: ReadingFlags,
  work: (run: Run) => Promise<unknown>,
  target?: string,
): Promise<void> {
  if (!given.length && process.stdin.isTTY)
    throw new MarcError('bad-option', 'Name a file to read, or pipe one in. See --help')
  const files = given.length ? given : ['-']
  checkFiles(files, flags)
  const run = new Run(files, flags, await pluginsFor(files, flags, target))
  try {
    await work(run)
    if (run.log.skipped) process.exitCode = 1
  } catch (error) {
    if (error instanceof MarcError && error.problem) run.log.file(nameOf(run.current), error.problem)
    if (error instanceof MarcError && (error.problem || ABOUT_INPUT.includes(error.code)))
      error.message = `${nameOf(run.current)}: ${error.message}`
    throw error
  } finally {
    run.progress.clear()
    run.log.summarize()
    run.log.close()
  }
}
