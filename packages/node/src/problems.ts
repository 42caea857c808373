import { MarcError, type Problem, type ProblemOptions } from '@marc/core'

/** Treats a problem that was found outside a reader or writer as they treat theirs: it is handed over, or thrown. */
export function deliver(problem: Problem, { onProblem, strict }: ProblemOptions): void {
  const wouldGoUnheard = !onProblem && problem.action !== 'repaired'
  if (problem.action !== 'omitted' && (strict || wouldGoUnheard))
    throw Object.assign(new MarcError(problem.code, problem.message, problem), { problem })
  onProblem?.(problem)
}
