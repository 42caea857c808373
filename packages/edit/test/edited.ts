import { compileEdits } from '@marc/edit'
import { lines, record } from '../../../test/support/records.ts'

export const FIXED = '008 990312s1998    fr            000 0 fre d'

/** Applies one edit or several to a record of these lines. */
export function edited(edits, ...before) {
  const problems = []
  const one = record(...before)
  const counts = compileEdits([edits].flat(), { onProblem: (problem) => problems.push(problem) })(one)
  return { lines: lines(one), leader: one.leader, counts, problems }
}
