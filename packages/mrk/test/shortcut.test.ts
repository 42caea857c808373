import { mrk } from '@marc/mrk'
import fc from 'fast-check'
import { test } from 'vitest'
import { expectShortcutAgrees } from '../../../test/support/lines.ts'
import { LEADER } from '../../../test/support/records.ts'

test('the shortcut reads what the parser does', () => {
  const pieces = [' ', '$', '$a', '$b', '\\', '=', '=LDR  ', '{dollar}', '#', '5', 'x', 'x', 'é', '\xa0', '\t', '\r']
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((parts) => parts.join(''))
  const start = fc.constantFrom(
    '=001  ',
    '=008  \\',
    '=245  10$a',
    '=650  \\0$a',
    '=500  ',
    '=500 ',
    '=FMT  ',
    '',
    '\n',
  )
  const field = fc.tuple(start, text, fc.constantFrom('\n', '\n', '\r\n')).map((parts) => parts.join(''))
  const leader = fc.constantFrom(LEADER, LEADER.replaceAll(' ', '\\'))
  const record = fc
    .tuple(leader, fc.array(field, { maxLength: 3 }))
    .map(([one, fields]) => `=LDR  ${one}\n${fields.join('')}`)
  fc.assert(
    fc.property(fc.array(record, { minLength: 1, maxLength: 3 }), (records) =>
      expectShortcutAgrees(records.join(''), mrk),
    ),
    { seed: 2709, numRuns: 600 },
  )
})
