import { statOf } from './stat.ts'

/** Work that is over by then needs no bar. */
const DELAY = 700
const INTERVAL = 100
const BAR = 30

/** A progress bar on standard error. */
export class Progress {
  #nextDraw = performance.now() + DELAY
  #isShown = false

  constructor(readonly isWanted: boolean) {}

  update(path: string | undefined, bytes: number, shards = 1): void {
    if (!this.isWanted || performance.now() < this.#nextDraw) return
    const size = path ? Number(statOf(path)?.size ?? 0) / shards : 0
    const share = Math.min(1, bytes / size)
    const bar = size ? `${'█'.repeat(share * BAR).padEnd(BAR, '░')} ${Math.floor(share * 100)}%  ` : ''
    process.stderr.write(`\r${bar}${Math.round(bytes / 1e6)} MB read\x1b[K`)
    this.#isShown = true
    this.#nextDraw = performance.now() + INTERVAL
  }

  clear(): void {
    if (this.#isShown) process.stderr.write('\r\x1b[K')
    this.#isShown = false
  }
}
