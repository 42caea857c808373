import { extname } from 'node:path'
import { type Codec, MarcError, type PlainRecord, registry, type WriteOptions } from '@marc/core'
import { ByteBuffer, RecordWriter } from '@marc/core/codec'
import { type Output, openSink, type Sink } from './sink.ts'

/** How to write a file. */
export interface WriteFileOptions extends Omit<WriteOptions, 'format'> {
  /** A codec, or its URI or alias. Left out, the path's extension decides. */
  format?: string | Codec
}

/** What a `withWriter` block writes with. */
export interface FileWriter {
  /** Writes one record. Await it, so that memory stays flat. */
  write(record: PlainRecord): Promise<void>
}

/** The format to write to a path, by its extension. Where several have it, the one that it also names wins. */
export function formatForPath(path: string, plugins = registry): Codec | undefined {
  const extension = extname(path.replace(/\.gz$/i, '')).toLowerCase()
  const codecs = plugins.codecs.filter(({ encoder, extensions }) => encoder && extensions?.includes(extension))
  return codecs.find(({ name, aliases = [] }) => [name, ...aliases].includes(extension.slice(1))) ?? codecs[0]
}

export function withFormat(output: Output, options: WriteFileOptions): WriteOptions {
  const format = options.format ?? (typeof output === 'string' ? formatForPath(output, options.registry) : undefined)
  if (!format) throw new MarcError('unknown-format', 'The name of the output does not tell its format. Name one')
  return { ...options, format }
}

const FLUSH_AT = 1 << 19

/** A record writer on a sink. Encoding goes on while the last bytes are being written. */
export class BufferedWriter {
  readonly #sink: Sink
  #spare = new ByteBuffer()
  #writing: Promise<void> = Promise.resolve()

  constructor(
    readonly records: RecordWriter,
    sink: Sink,
  ) {
    this.#sink = sink
  }

  get isFull(): boolean {
    return this.records.output.length >= FLUSH_AT
  }

  /** Sends off what has been encoded, or else these bytes, once the last write is done. */
  async flush(bytes?: Uint8Array): Promise<void> {
    await this.#writing
    const full = this.records.output
    if (!bytes) {
      this.#spare.length = 0
      this.records.output = this.#spare
      this.#spare = full
    }
    this.#writing = this.#sink.write(bytes ?? full.subarray())
    // A failure is thrown by the next flush.
    this.#writing.catch(() => {})
  }

  async drain(): Promise<void> {
    await this.flush()
    await this.#writing
  }
}

/** Runs `work` with a writer, and then completes the output or, if anything failed, takes it back. */
export async function writeAndCommit<T>(
  output: Output,
  options: WriteOptions,
  work: (writer: BufferedWriter) => Promise<T>,
): Promise<T> {
  const records = new RecordWriter(options)
  const sink = await openSink(output)
  const writer = new BufferedWriter(records, sink)
  try {
    const result = await work(writer)
    records.end()
    await writer.drain()
    await sink.commit()
    return result
  } catch (error) {
    // A stream cannot take anything back, so it gets every record that came before the failure.
    if (!sink.atomic && records.written) await writer.drain().catch(() => {})
    await sink.abort()
    throw error
  }
}

/**
 * Lends a block a writer that closes itself. The file appears, whole, when the block ends; if the block throws, a file
 * that was there stays as it was. Resolves to the number of records written.
 */
export async function withWriter(
  output: Output,
  options: WriteFileOptions,
  block: (writer: FileWriter) => Promise<void> | void,
): Promise<number> {
  return writeAndCommit(output, withFormat(output, options), async (writer) => {
    let turn = Promise.resolve()
    let isOpen = true
    const write = (record: PlainRecord): Promise<void> => {
      if (!isOpen) throw new MarcError('io-error', 'The writer has closed. Await every write inside the block')
      writer.records.write(record)
      // Chained, so that a block which does not await its writes still gets them in order.
      if (writer.isFull) turn = turn.then(() => writer.flush())
      return turn
    }
    try {
      await block({ write })
    } finally {
      isOpen = false
    }
    await turn
    return writer.records.written
  })
}

/** Writes records to a file, atomically, or to a stream. Resolves to the number written. */
export function writeFile(
  output: Output,
  records: Iterable<PlainRecord> | AsyncIterable<PlainRecord>,
  options: WriteFileOptions = {},
): Promise<number> {
  return withWriter(output, options, async (writer) => {
    for await (const record of records) await writer.write(record)
  })
}

/** Writes text, such as a report, with the same care as records: atomically, in flat memory, and compressed for `.gz`. */
export function writeText(output: Output, pieces: Iterable<string> | AsyncIterable<string>): Promise<void> {
  const format: Codec = { uri: 'text/plain', name: 'text', encoder: () => ({ encode: String }) }
  return writeAndCommit(output, { format }, async (writer) => {
    for await (const piece of pieces) {
      writer.records.output.append(piece)
      writer.records.written++
      if (writer.isFull || (typeof output !== 'string' && 'isTTY' in output && output.isTTY)) await writer.flush()
    }
  })
}
