// What `marc validate` and `marc stats` gather on each thread, for the main thread to report.
import type { MarcRecord } from '@marc/core'
import type { Finding, Profile } from '@marc/marc21'
import type { ValidatorFlags } from './definitions.ts'

export interface Gatherer<Result> {
  add(record: MarcRecord): void
  /** What has been added since the last call. */
  collect(): Result
}

/** A record that has findings. */
export interface Flagged {
  member?: string
  findings: Finding[]
}

/** Some records that have been validated. */
export interface Checked {
  records: number
  flagged: Flagged[]
}

export async function validating(flags: ValidatorFlags): Promise<Gatherer<Checked>> {
  const check = await (await import('./definitions.ts')).loadValidator(flags)
  let checked: Checked = { records: 0, flagged: [] }
  return {
    add(record) {
      const findings = check(record)
      checked.records++
      if (findings.length) checked.flagged.push({ member: record.source?.member, findings })
    },
    collect() {
      const result = checked
      checked = { records: 0, flagged: [] }
      return result
    },
  }
}

export async function profiling(): Promise<Gatherer<Profile>> {
  const { Profiler } = await import('@marc/marc21/stats')
  let profiler = new Profiler()
  return {
    add: (record) => profiler.add(record),
    collect() {
      const { profile } = profiler
      profiler = new Profiler()
      return profile
    },
  }
}
