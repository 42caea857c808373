import { MarcError, type MarcRecord, type Part, type Problem, type ReadOptions } from '@marc/core'
import { RecordReader } from '@marc/core/codec'

/** A file in an archive. */
export interface Member {
  /** Its path in the archive. In a nested archive, it starts with that archive's. */
  name: string
  /** Its length, or a guess at it if it is gzipped. */
  size: number
  /** Set by its reader, in place of an error, if it turns out not to be MARC. */
  refusal?: MarcError
}

/** The same error, with the member in its place. */
export function inMember(error: unknown, member: string): unknown {
  if (!(error instanceof MarcError) || error.place.member || error.code === 'io-error') return error
  const placed = new MarcError(error.code, error.reason, { ...error.place, member }, { cause: error.cause })
  if (error.problem) placed.problem = { ...error.problem, member }
  return placed
}

/** Names the member in records, problems and errors. */
class MemberReader extends RecordReader {
  readonly #member: Member

  constructor(options: ReadOptions, part: Part | undefined, member: Member) {
    const { onProblem } = options
    const named = (problem: Problem): void => onProblem?.(Object.assign(problem, { member: member.name }))
    super({ ...options, onProblem: onProblem && named }, part)
    this.#member = member
  }

  override take(): MarcRecord | undefined {
    const member = this.#member.name
    try {
      const record = super.take()
      if (record?.source) for (const place of [record.source, ...record.problems]) Object.assign(place, { member })
      return record
    } catch (error) {
      const isRefusal = error instanceof MarcError && error.code === 'not-marc' && !error.problem && !this.number
      if (!isRefusal) throw inMember(error, member)
      this.#member.refusal = error
    }
  }
}

/** A reader for an input or a part of one. A thread, which reads parts of what is known to be MARC, gives only a name. */
export function readerFor(options: ReadOptions, part?: Part, member?: Member | string): RecordReader {
  if (member === undefined) return new RecordReader(options, part)
  return new MemberReader(options, part, typeof member === 'string' ? { name: member, size: 0 } : member)
}
