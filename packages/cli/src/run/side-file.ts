import { closeSync, openSync, writeFileSync } from 'node:fs'
import { MarcError } from '@marc/core'
import { ByteBuffer } from '@marc/core/codec'

/** A report or rejects file. It is written as problems come, so that a run that fails still leaves what it found. */
export class SideFile {
  readonly #buffer = new ByteBuffer()
  readonly #file: number

  constructor(readonly path: string) {
    this.#file = this.#attempt(() => openSync(path, 'w'))
  }

  append(data: string | Uint8Array): void {
    this.#buffer.append(data)
    if (this.#buffer.length > 1 << 16) this.#flush()
  }

  close(): void {
    this.#flush()
    closeSync(this.#file)
  }

  #flush(): void {
    const bytes = this.#buffer.subarray()
    this.#buffer.length = 0
    this.#attempt(() => writeFileSync(this.#file, bytes))
  }

  #attempt<T>(action: () => T): T {
    try {
      return action()
    } catch (error) {
      throw new MarcError(
        'io-error',
        `Cannot write ${this.path}: ${error instanceof Error ? error.message.split(',')[0] : error}`,
      )
    }
  }
}
