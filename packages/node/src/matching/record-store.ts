import { closeSync, openSync, readSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { MarcRecord, type PlainRecord } from '@marc/core'
import { type PackedFields, pack, packedRecord } from '@marc/core/codec'
import { ioError } from '../errors.ts'
import { markTemporary, removeTemporary, uniqueName } from '../temporary.ts'

/** Files in nearly the same order never have more records waiting than this, and so never touch the disk. */
const IN_MEMORY = 2000

/** Where records wait for their partners: in memory at first, and then in a temporary file. */
export class RecordStore {
  readonly #path = join(tmpdir(), uniqueName())
  readonly #kept = new Map<number, MarcRecord>()
  #tickets = 0
  #file: number | undefined
  #size = 0

  /** Returns a ticket: below zero for memory, else a position in the file. */
  put(record: MarcRecord): number {
    if (this.#kept.size < IN_MEMORY) {
      this.#kept.set(--this.#tickets, record)
      return this.#tickets
    }
    // lengths of the two parts (4 + 4) | description as JSON | packed fields
    const packed = pack(record)
    const description = Buffer.from(
      JSON.stringify(packed ? { leader: record.leader, tags: packed.tags, starts: packed.starts } : record),
    )
    const bytes = packed?.bytes.subarray(0, (packed.starts.at(-1) ?? 0) + 4) ?? new Uint8Array()
    const entry = Buffer.concat([
      new Uint8Array(Uint32Array.of(description.length, bytes.length).buffer),
      description,
      bytes,
    ])
    try {
      writeFileSync(this.#open(), entry)
    } catch (error) {
      throw ioError('write', `a temporary file in ${tmpdir()} (set TMPDIR to move it)`, error)
    }
    this.#size += entry.length
    return this.#size - entry.length
  }

  take(ticket: number): MarcRecord {
    const kept = this.#kept.get(ticket)
    this.#kept.delete(ticket)
    if (kept) return kept
    const lengths = new Uint32Array(2)
    readSync(this.#open(), lengths, 0, 8, ticket)
    const entry = Buffer.allocUnsafeSlow(lengths[0] + lengths[1])
    readSync(this.#open(), entry, 0, entry.length, ticket + 8)
    const stored: PlainRecord | (Omit<PackedFields, 'bytes'> & { leader: string }) = JSON.parse(
      entry.toString('utf8', 0, lengths[0]),
    )
    if ('fields' in stored) return MarcRecord.from(stored)
    return packedRecord(stored.leader, { bytes: entry.subarray(lengths[0]), tags: stored.tags, starts: stored.starts })
  }

  close(): void {
    if (this.#file === undefined) return
    closeSync(this.#file)
    removeTemporary(this.#path)
  }

  #open(): number {
    if (this.#file === undefined) {
      this.#file = openSync(this.#path, 'wx+', 0o600)
      markTemporary(this.#path)
    }
    return this.#file
  }
}
