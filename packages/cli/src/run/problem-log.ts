import { describePlace, type Problem } from '@marc/core'
import type { ReadingFlags } from '../flags.ts'
import { inFlags, say } from '../messages.ts'
import { counted, grouped } from '../terminal.ts'
import { SideFile } from './side-file.ts'

/** How many problems of one kind are spelt out. The rest are counted. */
const SHOWN = 3

/** Where problems go: a few of each kind to standard error, all to the report, and skipped bytes to the rejects. */
export class ProblemLog {
  skipped = 0
  readonly #groups = new Map<string, number>()
  readonly #quiet: boolean
  readonly #report: SideFile | undefined
  readonly #rejects: SideFile | undefined

  constructor(
    { quiet = false, report, rejects }: ReadingFlags,
    readonly beforeSaying: () => void,
  ) {
    this.#quiet = quiet
    this.#report = report ? new SideFile(report) : undefined
    this.#rejects = rejects ? new SideFile(rejects) : undefined
  }

  /** Writes a problem to the files only. */
  file(file: string, { raw, code, action, record, offset, id, tag, message }: Problem): void {
    this.#report?.append(
      `${JSON.stringify({ file, code, action, record, offset, id, tag, message: inFlags(message) })}\n`,
    )
    if (!raw) return
    this.#rejects?.append(raw)
    if (raw.at(-1) === 0x7d && raw[0] === 0x7b) this.#rejects?.append('\n')
  }

  add(file: string, problem: Problem): void {
    const { code, action, message } = problem
    const key = `${code} (${action})`
    const count = (this.#groups.get(key) ?? 0) + 1
    this.#groups.set(key, count)
    if (action === 'skipped') this.skipped++
    this.file(file, problem)
    if (this.#quiet || count > SHOWN) return
    this.beforeSaying()
    const place = [file, describePlace(problem)].filter(Boolean).join(': ')
    say(
      action === 'skipped' ? 'error' : 'warning',
      `${place}: ${action === 'skipped' ? 'Skipped. ' : ''}${message} [${code}]`,
    )
  }

  summarize(): void {
    const counts = [...this.#groups.values()]
    if (this.#quiet || !counts.length) return
    const total = counts.reduce((sum, count) => sum + count)
    const hint = counts.some((count) => count > SHOWN) && !this.#report ? ' (--report FILE lists them all)' : ''
    say('', `${counted(total, 'problem')}, ${counted(this.skipped, 'record')} skipped${hint}`)
    if (total > 1)
      for (const [key, count] of this.#groups) process.stderr.write(`${grouped(count).padStart(11)}  ${key}\n`)
  }

  close(): void {
    this.#report?.close()
    this.#rejects?.close()
  }
}
