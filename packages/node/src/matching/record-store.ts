import { closeSync, openSync, readSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { MarcRecord } from '@marc/core'
import { ByteBuffer } from '@marc/core/codec'
import { ioError } from '../errors.ts'
import { markTemporary, removeTemporary, uniqueName } from '../temporary.ts'
import { fromBytes, LENGTH_SIZE, lengthBytes, toBytes } from './stored-record.ts'

/** A small file never touches the disk, and nor does a diff of files in nearly the same order. */
const IN_MEMORY = 2000
const FLUSH_AT = 1 << 20

/** Where records wait: in memory at first, and then in a temporary file, each after its length. */
export class RecordStore {
  readonly #path = join(tmpdir(), uniqueName())
  readonly #inMemory = new Map<number, MarcRecord>()
  readonly #unwritten = new ByteBuffer()
  #lastInMemory = 0
  #file: number | undefined
  #size = 0

  /** Returns the record's address: below zero for memory, else its position in the file. */
  put(record: MarcRecord): number {
    if (this.#inMemory.size < IN_MEMORY) {
      this.#inMemory.set(--this.#lastInMemory, record)
      return this.#lastInMemory
    }
    const address = this.#size
    const bytes = toBytes(record)
    this.#unwritten.append(lengthBytes(bytes.length))
    this.#unwritten.append(bytes)
    this.#size += LENGTH_SIZE + bytes.length
    if (this.#unwritten.length >= FLUSH_AT) this.#flush()
    return address
  }

  get(address: number): MarcRecord {
    const record = this.#inMemory.get(address)
    if (record) return record
    const length = this.#read(address, LENGTH_SIZE).readUInt32LE()
    return fromBytes(this.#read(address + LENGTH_SIZE, length))
  }

  /** Gets a record for the last time. */
  take(address: number): MarcRecord {
    const record = this.get(address)
    this.#inMemory.delete(address)
    return record
  }

  close(): void {
    if (this.#file === undefined) return
    closeSync(this.#file)
    removeTemporary(this.#path)
  }

  #read(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length)
    readSync(this.#flush(), bytes, 0, length, position)
    return bytes
  }

  /** Brings the file up to date, and returns its descriptor. */
  #flush(): number {
    try {
      if (this.#file === undefined) {
        this.#file = openSync(this.#path, 'wx+', 0o600)
        markTemporary(this.#path)
      }
      if (this.#unwritten.length) writeFileSync(this.#file, this.#unwritten.subarray())
      this.#unwritten.length = 0
      return this.#file
    } catch (error) {
      throw ioError('write', `a temporary file in ${tmpdir()} (set TMPDIR to move it)`, error)
    }
  }
}
