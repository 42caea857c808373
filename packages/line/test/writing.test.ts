import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { arbitraryRecord, checkCodec } from '@marc/codec-kit'
import { ControlField, DataField, MarcRecord } from '@marc/core'
import { line } from '@marc/line'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectShortcutAgrees } from '../../../test/support/lines.ts'
import { needs } from '../../../test/support/needs.ts'
import { LEADER, lines, readAll, record, writeAll } from '../../../test/support/records.ts'
import { sample, scratch } from '../../../test/support/run.ts'

test('it passes the kit', () => {
  expect(() => checkCodec(line, { avoid: /\$|^$|^.. ?[_*]/s, runs: 40 })).not.toThrow()
})

test("it writes yaz's form", () => {
  const { text } = writeAll([record('001 x1', '245 1 $aMoths :$b')], line)
  expect(text).toBe(`${LEADER}\n001 x1\n245 1  $a Moths : $b \n\n`)
})

test('it writes MARC-8', () => {
  const { bytes } = writeAll([record('245 10$aCafe\u0301$bЭхо$cx')], line, { encoding: 'marc8' })
  expect(bytes.toString('latin1')).toMatch(/^00000nam {2}22.*\n245 10 \$a Caf\xe2e \$b \x1b/)
  expect(readAll(bytes, { format: line }).records.map(lines)).toEqual([['245 10$aCafe\u0301$bЭхо$cx']])
})

test.each([
  [new DataField('020', ' ', ' ', [['c', 'US $9 each']]), 'unwritable-character'],
  [new DataField('500', ' ', ' ', [['a', 'two\nlines']]), 'unwritable-character'],
  [new DataField('500', ' ', ' ', [['!', 'note']]), 'bad-subfield-code'],
  [new ControlField('001', 'ab_c'), 'field-kind'],
  [new ControlField('LDR', 'x'), 'bad-tag'],
])('what the format cannot carry is reported: %s', (field, code) => {
  expect(writeAll([new MarcRecord(LEADER, [field])], line).codes).toEqual([code])
})

needs('yaz')('yaz reads what is written with no problem as the same binary, and writes it the same', () => {
  const generated = fc.sample(arbitraryRecord(), { seed: 1, numRuns: 600 })
  const candidates = [...readAll(readFileSync(sample('books.mrc'))).records, ...generated]
  const records = candidates.filter((one) => ![line, 'iso2709'].some((format) => writeAll([one], format).codes.length))
  expect(records.length).toBeGreaterThan(100)
  const file = scratch()('records.line')
  writeFileSync(file, writeAll(records, line).bytes)
  const binary = execFileSync('yaz-marcdump', ['-i', 'line', '-o', 'marc', file])
  expect(String(binary)).toBe(writeAll(records, 'iso2709').text)
  expect(writeAll(readAll(readFileSync(file), { format: line }).records, 'iso2709').text).toBe(String(binary))
})

test('the shortcut reads what the parser does', () => {
  const pieces = [
    ' ',
    ' ',
    '$',
    '$a ',
    ' $b ',
    ' $9 ',
    '$5',
    'each',
    '5',
    'x',
    'é',
    '\xa0',
    '*',
    '_',
    '|',
    '&#',
    '\t',
    '\r',
  ]
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => parts.join(''))
  const start = fc.constantFrom(
    '001 ',
    '008 00',
    '245 10 $a ',
    '650  0 $a ',
    '100 1  $a ',
    '500 ',
    'FMT ',
    '    ',
    '\n',
  )
  const field = fc.tuple(start, text, fc.constantFrom('\n', '\n', '\r\n')).map((parts) => parts.join(''))
  const records = fc.array(fc.array(field, { maxLength: 3 }), { minLength: 1, maxLength: 3 })
  fc.assert(
    fc.property(records, (all) => expectShortcutAgrees(all.map((one) => `${LEADER}\n${one.join('')}`).join(''), line)),
    { seed: 2709, numRuns: 600 },
  )
})
