import { DataField } from '@marc/core'
import { expect, test } from 'vitest'
import { changeText } from '../src/change-text.ts'

const note = (...subfields) => new DataField('500', ' ', ' ', subfields)
const terminal = { paint: (_, text) => text }

test.each([
  [note(['a', 'x $b y']), note(['a', 'x'], ['b', 'y']), 'one has a $ in a value'],
  [note(['a', '\u00e9']), note(['a', 'e\u0301']), 'only the Unicode form differs'],
])('fields that are printed alike are told apart (%#)', (before, after, hint) => {
  expect(changeText({ tag: '500', before, after }, terminal)).toContain(hint)
})
