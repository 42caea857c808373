import { spawnSync } from 'node:child_process'
import { closeSync, existsSync, openSync } from 'node:fs'
import { devNull } from 'node:os'

export type Argv = string[]

export interface Measurement {
  seconds: number
  /** Peak resident memory, where GNU time is there to tell. */
  megabytes?: number
}

const GNU_TIME = '/usr/bin/time'

export const isInstalled = (program: string): boolean => !spawnSync(program, ['-V'], { stdio: 'ignore' }).error

/** Runs a whole process with its standard output sent to a file, or thrown away. */
export function run(argv: Argv, output = devNull): Measurement {
  const timed = process.platform === 'linux' && existsSync(GNU_TIME)
  const [program, ...args] = timed ? [GNU_TIME, '-f', '\n%M', ...argv] : argv
  const file = openSync(output, 'w')
  const start = performance.now()
  const child = spawnSync(program, args, { stdio: ['ignore', file, 'pipe'], encoding: 'utf8', maxBuffer: 1 << 28 })
  const seconds = (performance.now() - start) / 1000
  closeSync(file)
  // Exit 1 is a finding or a skipped record, which real files have.
  if (child.status !== 0 && child.status !== 1)
    throw new Error(`${argv.join(' ')} failed: ${child.error ?? child.stderr}`)
  return { seconds, megabytes: timed ? Number(child.stderr.trim().split('\n').at(-1)) / 1024 : undefined }
}

/** The best time and the worst memory of each command. They take turns, so that a slow moment hits all alike. */
export function race(commands: Argv[], rounds: number): Measurement[] {
  const results = Array.from({ length: rounds }, () => commands.map((argv) => run(argv)))
  return commands.map((_, at) => ({
    seconds: Math.min(...results.map((round) => round[at].seconds)),
    megabytes: Math.max(...results.map((round) => round[at].megabytes ?? 0)) || undefined,
  }))
}
