import { compileRules } from '@marc/extract'
import { expect, test } from 'vitest'
import { record } from '../../../test/support/records.ts'

const run = (values, step) => compileRules({ a: { extract: () => values, transforms: [step] } })(record()).a ?? []

// The expected values are those of Ruby's select, delete_if, split and gsub.
test.each([
  [{ select: ['Tides', 'a.c'] }, ['Tides', 'Tide', 'abc'], ['Tides']],
  [{ reject: new Set(['Tides']) }, ['Tides', 'Tide'], ['Tide']],
  [{ select: { pattern: '^tide$', flags: 'i' } }, ['Tides', 'Tide'], ['Tide']],
  [{ split: ';' }, [';a;;b;;', ''], ['', 'a', '', 'b']],
  [{ split: ' ' }, [' a \tb\u00a0c '], ['a', 'b\u00a0c']],
  [{ split: '' }, ['a𠀀'], ['a', '𠀀']],
  [{ split: { pattern: ' *; *|(,)' } }, ['a ; b,c'], ['a', 'b', ',', 'c']],
  [{ replace: ['[&+@]', { '&': 'and', '+': '$&' }] }, ['a & b + @'], ['a and b $& ']],
  [{ replace: [/(\d)-/, (_, digit) => digit] }, ['0-19-8'], ['0198']],
  [{ transform: (value) => (value === 'b' ? null : value.length) }, ['aa', 'b'], ['2']],
  ['lowercase', ['ÉA'], ['éa']],
  ['uppercase', ['éa'], ['ÉA']],
  [{ default: null }, [], []],
])('the transform %j', (step, values, expected) => expect(run(values, step)).toEqual(expected))

test.each([
  [{ select: { pattern: 'a', flag: 'i' } }, 'Did you mean "flags"?'],
  [{ select: [['a']] }, 'Expected text'],
  [{ transform: 'upcase' }, 'takes a function'],
])('the transform %j is refused', (step, message) => expect(() => run([], step)).toThrow(message))
