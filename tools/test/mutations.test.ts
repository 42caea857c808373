import { expect, test } from 'vitest'
import { TARGETS, trial } from '../dist/fuzz/mutations.js'

test.each(TARGETS)('mutated %s never hangs, throws or harms other records', (target) => {
  expect(Array.from({ length: 400 }, (_, seed) => trial(target, seed)).filter(Boolean)).toEqual([])
})
