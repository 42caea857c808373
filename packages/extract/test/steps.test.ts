import { compileRules, compileSteps, documentCodec, extract } from '@marc/extract'
import { expect, test } from 'vitest'
import { field, iso, readAll, record, writeAll } from '../../../test/support/records.ts'

const book = () => record('001 ex1', '245 10$aTides /', '246 3 $aEbb', '246 3 $aTides /', '999   $s1')

test('a rule sees the position, what earlier rules gave, and a scratch that is new for each record', () => {
  const map = compileRules({
    id: { spec: '001', single: true },
    seen: (_, { scratch }) => {
      scratch.count = (scratch.count ?? 0) + 1
      return scratch.count
    },
    label: (_, { position, output, scratch }) => `${position} ${output.id[0]} ${scratch.count} ${output.later}`,
    later: { context: 'positionInInput', single: true },
    marked: { spec: '001', transforms: [(values, _, { position }) => values.map((id) => `${id}#${position}`)] },
  })
  expect(readAll(iso(['001 a']) + iso(['001 b'])).records.map(map)).toEqual([
    { id: 'a', seen: [1], label: ['1 a 1 undefined'], later: 1, marked: ['a#1'] },
    { id: 'b', seen: [1], label: ['2 b 1 undefined'], later: 2, marked: ['b#2'] },
  ])
})

test('a function that does not ask for the context keeps its own defaults', () => {
  const map = compileRules({
    first: (_, { position }) => position,
    rule: (_, text = 'own') => text,
    transform: { spec: '001', transforms: [(_values, _record, text = 'own') => [text]] },
  })
  expect(map(book())).toEqual({ rule: ['own'], transform: ['own'] })
})

test('a transform outside rules has a context to itself', () => {
  const transforms = [(values, _, { output }) => [...values, ...Object.keys(output)]]
  expect(extract(book(), '001', { transforms })).toEqual(['ex1'])
})

test('steps add to a field, which keeps its first place', () => {
  const map = compileSteps([
    { field: ['all', 'once', 'title'], spec: '245a' },
    { field: 'id', spec: '001', single: true },
    { field: 'all', spec: '246a' },
    { field: 'once', spec: '246a', allowDuplicates: false },
    { field: 'id', spec: '246a' },
  ])
  expect(map.names).toEqual(['all', 'once', 'title', 'id'])
  expect(map.row(book())).toEqual([['Tides /', 'Ebb', 'Tides /'], ['Tides /', 'Ebb'], ['Tides /'], 'ex1'])
})

test('steps share scratch values and earlier fields without code, and never change them', () => {
  const map = compileSteps([
    { scratch: 'title', spec: '245a', trimPunctuation: true },
    { scratch: 'title', spec: '246a', first: true },
    { field: 'titles', context: 'scratch.title' },
    { field: 'sorted', context: 'output.titles', transforms: [(values) => values.sort()] },
  ])
  expect(map(book())).toEqual({ titles: ['Tides', 'Ebb'], sorted: ['Ebb', 'Tides'] })
})

test.each([
  [{ if: '999$s=1' }, true],
  [{ if: '999$s=2' }, false],
  [{ if: ['500', '246'] }, true],
  [{ if: '245', unless: '246' }, false],
  [{ unless: { context: 'output.note' } }, true],
  [{ if: { spec: '246a', transforms: [{ select: '^E' }] } }, true],
  [{ if: (_, { output }) => output.note }, false],
])('a step with the condition %j runs: %s', (condition, runs) => {
  const map = compileSteps([
    { field: 'note', spec: '500a' },
    { field: 'id', spec: '001', ...condition },
  ])
  expect(map(book())).toEqual(runs ? { id: ['ex1'] } : {})
})

test('a skip gives its reason, and no later step runs', () => {
  const failing = () => {
    throw new Error('too late')
  }
  const map = compileSteps([
    { skip: 'Suppressed', if: '999$s=1' },
    { each: failing, if: '999' },
    { field: 'id', spec: '001' },
  ])
  expect(map.outcome(book())).toEqual({ skipped: 'Suppressed' })
  expect(map.outcome(record('001 ex2'))).toEqual({ document: { id: ['ex2'] } })
  expect(() => map(book())).toThrow(expect.objectContaining({ code: 'skipped-by-rule', reason: 'Suppressed' }))
  expect(compileRules({ id: (_, { skip }) => skip(), late: failing }).outcome(book()).skipped).toMatch('No reason')
})

test('a step for each record may change the record and the output', () => {
  const each = (one, { output }) => {
    one.append(field('500   $aLate'))
    output.id.push('more')
    output.count = 2
    output[`by_${one.id}`] = ['x', null]
    output.title = []
  }
  const map = compileSteps([
    { field: 'id', spec: '001' },
    { field: 'title', spec: '245a' },
    { field: 'count', single: true },
    { each },
    { field: 'note', spec: '500a' },
  ])
  expect(map(book())).toEqual({ id: ['ex1', 'more'], count: 2, note: ['Late'], by_ex1: ['x'] })
  expect(writeAll([book()], documentCodec(map, { format: 'csv' })).problems).toMatchObject([
    { code: 'rule-failed', message: expect.stringContaining('"by_ex1" has no column') },
  ])
})

test.each([
  [{ feild: 'a', spec: '001' }, 'Did you mean "field"?'],
  [{ field: 'a', spec: '001', iff: '245' }, 'Unknown option "iff"'],
  [{ field: [], spec: '001' }, '"field" takes a name'],
  [{ skip: 'Why', iff: '245' }, 'Did you mean "if"?'],
  [{ skip: 'Why', if: '24' }, 'Bad spec'],
  [{ each: 'code' }, 'JavaScript module'],
  [{ field: 'a', context: 'output.titel' }, 'Did you mean "title"?'],
  [{ field: 'a', context: 'postion' }, 'Did you mean "position"?'],
  ['245a', 'A step is one of'],
])('the step %j is refused', (step, message) => {
  const compile = () => compileSteps([{ field: 'title', spec: '245a' }, step])
  expect(compile).toThrow('Step 2: ')
  expect(compile).toThrow(message)
})

test.each([
  [(one) => one.get('500').value, 'Step 1 failed'],
  [async () => Promise.reject(new Error('late')), 'cannot be async'],
  [(_, { output }) => Object.assign(output, { id: [{}] }), '"id" holds something other'],
])('a step that fails says so: %#', (each, message) => {
  expect(() => compileSteps([{ each }])(book())).toThrow(message)
})

test.each([
  [(values) => void values.push('x'), 'The rule "id" in step 1 failed: a transform must return the list of values'],
  [async (values) => values, 'a rule cannot be async'],
])('a transform that gives no list is named: %#', (transform, message) =>
  expect(() => compileSteps([{ field: 'id', spec: '001', transforms: [transform] }])(book())).toThrow(message),
)

test('a text that a transform gives in place of a list is one value', () => {
  const map = compileSteps([{ field: 'titles', spec: '246a', transforms: [(values) => values.join('; ')] }])
  expect(map(book())).toEqual({ titles: ['Ebb; Tides /'] })
})
