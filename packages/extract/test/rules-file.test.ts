import { mkdirSync } from 'node:fs'
import { defineMacro } from '@marc/extract'
import { loadRules } from '@marc/extract/node'
import { expect, test } from 'vitest'
import { record } from '../../../test/support/records.ts'
import { scratch } from '../../../test/support/run.ts'

const book = () => record('001 ex1', '041 0 $aeng$afre', '245 10$aTides /')
const load = (text, options) => loadRules(scratch()('rules.yaml', text), options)

test.each(['True', 'TRUE', 'yes', 'On'])('%s is a boolean where one is expected, and else text', async (word) => {
  const map = await load(`fields: { a: { spec: 041a, single: ${word} }, b: { macro: literal, value: ${word} } }`)
  expect(map(book())).toEqual({ a: 'eng', b: [word] })
})

test("a macro's options get the types of its defaults, also through a merge", async () => {
  const echo = defineMacro({ tag: '', count: 0, flag: true }, (options) => () => Object.values(options))
  const text = 'usual: &usual { count: 2, flag: False }\nfields:\n  a: { <<: *usual, macro: echo, tag: 650 }'
  expect((await load(text, { macros: { echo } }))(book())).toEqual({ a: ['650', 2, false] })
})

test('fields and steps run in the order of the file, with maps wherever they are named', async () => {
  const path = scratch()
  mkdirSync(path('translation_maps'))
  path('translation_maps/romance.yaml', 'fre: French')
  const text = `
fields: { title: 245a, 100: 001 }
steps:
  - { skip: No title, unless: { context: output.title } }
  - { field: 100, macro: literal, value: 7, if: { spec: 041a, translationMap: romance, first: false } }
  - { field: 100, macro: literal, value: 8, if: 245 }`
  const map = await loadRules(path('rules.yaml', text))
  expect(map.row(book())).toEqual([['Tides /'], ['ex1', 7, 8]])
  expect(map.outcome(record('001 ex2'))).toEqual({ skipped: 'No title' })
})

test('a key called steps that holds no step is left to the user', async () => {
  const map = await load('steps: &steps [trimPunctuation]\nfields: { a: { spec: 245a, transforms: *steps } }')
  expect(map(book())).toEqual({ a: ['Tides'] })
})

test.each([
  ['fields: { a: 001 }\nstep: [{ skip: All }]', '"step" is not run'],
  ['fields:\n  a: { spec: 001, translationMap: { x: y, x: z } }', 'line 2: The key "x"'],
])('what is doubtful gets a warning: %j', async (text, message) => {
  const warnings = []
  await load(text, { onWarning: (warning) => warnings.push(warning) })
  expect(warnings).toEqual([expect.stringContaining(message)])
})

test.each([
  ['steps:\n  - { field: a, spec: 001 }\n  - { skip: Why, if: 24 }', 'line 3: Step 2: Bad spec'],
  ['fields:\n  a: 001\n  a: 003', 'line 3: "a" is on line 2 too. To add to a field, use "steps"'],
  ['fields:\n  a:\n    spec: 001\n    spec: 003', 'line 4: "spec" is on line 3 too'],
  ['fields:\n  - { field: a, spec: 001 }', 'A list belongs under "steps"'],
  ['steps:\n  a: 001', 'a list of "steps"'],
])('a mistake is named: %j', (text, message) => expect(load(text)).rejects.toThrow(message))
