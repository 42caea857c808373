import { fstatSync, fsyncSync, openSync, writeFileSync } from 'node:fs'
import { isatty } from 'node:tty'
import { MarcError } from '@marc/core'
import { visibleLines } from '../terminal.ts'

/**
 * A report or rejects file. It is opened when first needed, so that a usage error leaves an old one alone. Nothing is
 * buffered, so that it is complete however the run ends.
 */
export class SideFile {
  #descriptor: number | undefined
  #isSynced = false

  constructor(readonly path: string) {}

  append(data: string | Uint8Array): void {
    this.#withFile((file) => writeFileSync(file, isatty(file) ? visibleLines(Buffer.from(data).toString()) : data))
    this.#isSynced = false
  }

  /** Puts what has been written on the disk. */
  sync(): void {
    if (!this.#isSynced) this.#withFile((file) => fstatSync(file, { bigint: true }).isFile() && fsyncSync(file))
    this.#isSynced = true
  }

  #withFile(action: (file: number) => void): void {
    try {
      // /dev/stderr may lead to a log that has other things in it.
      this.#descriptor ??= openSync(this.path, this.path.startsWith('/dev/std') ? 'a' : 'w')
      action(this.#descriptor)
    } catch (error) {
      const cause = error instanceof Error ? error.message.split(',')[0] : error
      throw new MarcError('io-error', `Cannot write ${this.path}: ${cause}`)
    }
  }
}
