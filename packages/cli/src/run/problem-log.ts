import { describePlace, type Problem } from '@marc/core'
import type { ReadingFlags } from '../flags.ts'
import { inFlags, say, sayPlainly } from '../messages.ts'
import { counted, grouped } from '../terminal.ts'
import { SideFile } from './side-file.ts'

/** How many problems of one kind are spelt out. The rest are counted. */
const SHOWN = 3

/** The bytes of a JSON record end before its line break, which the rejects need between two. */
const isJsonObject = (raw: Uint8Array): boolean => String.fromCharCode(raw[0], raw[raw.length - 1]) === '{}'

/** Where problems go: a few of each kind to standard error, all to the report, and skipped bytes to the rejects. */
export class ProblemLog {
  /** Whether a record was skipped, or an input may lack some. */
  hasSkips = false
  #skippedRecords = 0
  readonly #groups = new Map<string, number>()
  readonly #quiet: boolean
  readonly #report: SideFile | undefined
  readonly #rejects: SideFile | undefined
  #isStarted = false

  constructor(
    { quiet = false, report, rejects }: ReadingFlags,
    readonly beforeSaying: () => void,
  ) {
    this.#quiet = quiet
    this.#report = report ? new SideFile(report) : undefined
    this.#rejects = rejects ? new SideFile(rejects) : undefined
  }

  /** Writes a problem to the files only. */
  store(file: string, { raw, code, action, record, offset, id, tag, message }: Problem): void {
    // A new report must not stand beside an earlier run's rejects.
    if (!this.#isStarted) this.#rejects?.append('')
    this.#isStarted = true
    this.#report?.append(
      `${JSON.stringify({ file, code, action, record, offset, id, tag, message: inFlags(message) })}\n`,
    )
    if (!raw) return
    this.#rejects?.append(raw)
    if (isJsonObject(raw)) this.#rejects?.append('\n')
  }

  add(file: string, problem: Problem): void {
    const { code, action, message } = problem
    const key = `${code} (${action})`
    const count = (this.#groups.get(key) ?? 0) + 1
    const skipsRecord = action === 'skipped' && problem.record !== undefined
    this.#groups.set(key, count)
    this.hasSkips ||= action === 'skipped'
    if (skipsRecord) this.#skippedRecords++
    this.store(file, problem)
    if (this.#quiet || count > SHOWN) return
    this.beforeSaying()
    const place = [file, describePlace(problem)].filter(Boolean).join(': ')
    say(action === 'skipped' ? 'error' : 'warning', `${place}: ${skipsRecord ? 'Skipped. ' : ''}${message} [${code}]`)
  }

  summarize(): void {
    const counts = [...this.#groups.values()]
    if (this.#quiet || !counts.length) return
    const total = counts.reduce((sum, count) => sum + count)
    const hint = counts.some((count) => count > SHOWN) && !this.#report ? ' (--report FILE lists them all)' : ''
    say('', `${counted(total, 'problem')}, ${counted(this.#skippedRecords, 'record')} skipped${hint}`)
    if (total > 1) for (const [key, count] of this.#groups) sayPlainly(`${grouped(count).padStart(11)}  ${key}`)
  }

  /** Puts the report and the rejects on the disk, even if they are empty. */
  sync(): void {
    this.#report?.sync()
    this.#rejects?.sync()
  }
}
