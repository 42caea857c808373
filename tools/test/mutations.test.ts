import { expect, test } from 'vitest'
import { TARGETS, trial } from '../dist/fuzz/mutations.js'

/** Another layout of a format needs fewer trials: ten for each place in a vector. */
const trialsFor = (target) => (/indented|prefixed/.test(target) ? 160 : 400)

test.each(TARGETS)('mutated %s never hangs, throws, harms other records or misleads a kernel', (target) => {
  expect(Array.from({ length: trialsFor(target) }, (_, seed) => trial(target, seed)).filter(Boolean)).toEqual([])
})
