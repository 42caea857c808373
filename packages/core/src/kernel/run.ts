import type { Encoder, Run } from '../contract.ts'
import type { MarcRecord } from '../record.ts'
import { RunCursor } from './cursor.ts'
import { SOURCE_START_AT } from './layout.ts'

/** A run as a kernel has packed it. */
export class PackedRun implements Run {
  count = 0
  /** The first of the records that are left. */
  readonly next: RunCursor

  /** It starts empty at `first`. `origin` is the place in the input from which the kernel counted. */
  constructor(
    first: RunCursor,
    readonly origin: number,
    readonly encoding: string,
  ) {
    this.next = new RunCursor(first.bytes, first.view, first.at)
  }

  get offset(): number {
    return this.origin + this.next.header(SOURCE_START_AT)
  }

  take(): MarcRecord {
    const record = this.next.toRecord()
    this.#skip(1)
    return record
  }

  encodeWith(encoder: Encoder): Uint8Array | undefined {
    const { bytes, view, at } = this.next
    // In any other record the leader may have to be changed, or UNIMARC's 100 $a, which takes a closer look.
    const end = new RunCursor(bytes, view, at)
    let count = 0
    for (; count < this.count && end.saysUnicode && (this.encoding === 'utf-8' || end.isPlainlyMarc21); count++)
      end.advance()
    const encoded = count ? encoder.encodeRun?.(bytes.subarray(at, end.at), count) : undefined
    if (!encoded?.count) return undefined
    this.#skip(encoded.count)
    return encoded.output
  }

  #skip(count: number): void {
    for (let left = count; left > 0; left--) this.next.advance()
    this.count -= count
  }
}
