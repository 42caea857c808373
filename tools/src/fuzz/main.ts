// npm run fuzz [-- TRIALS]: the long run of the mutation trials.
import { TARGETS, trial } from './mutations.ts'

const trials = Number(process.argv[2] ?? 50_000)
for (const target of TARGETS) {
  const faults = Array.from({ length: trials }, (_, seed) => trial(target, seed)).filter(Boolean)
  console.log(`${target}: ${trials} trials, ${faults.length} faults`)
  for (const fault of faults.slice(0, 5)) console.log(fault)
  if (faults.length) process.exitCode = 1
}
