import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { checkCodec } from '@marc/codec-kit'
import { expect, test } from 'vitest'
import { needs, root, shared } from '../../test/support/needs.ts'
import { lines, readAll, record, writeAll } from '../../test/support/records.ts'
import { marc, sample, scratch } from '../../test/support/run.ts'
import { aleph } from '../examples/microlif/index.js'

const folder = join(root, 'docs/examples/microlif')

test('it passes the kit, in under 100 lines', () => {
  expect(() => checkCodec(aleph, { avoid: /\$\$|\^/ })).not.toThrow()
  expect(readFileSync(join(folder, 'index.js'), 'utf8').split('\n').length).toBeLessThan(100)
})

test('columns, blanks and subfields are as Aleph has them', () => {
  const text = [
    '000000001 LDR   L 00000nam^a2200000^i^4500',
    '000000001 008   L 240101s2024^^^^mau',
    '000000001 24510 L $$aTide pools /$$cAna Ruiz.',
    '',
  ].join('\n')
  const fields = ['008 240101s2024    mau', '245 10$aTide pools /$cAna Ruiz.']
  expect(writeAll([record(...fields)], aleph).text).toBe(text)
  expect(readAll(text, { format: aleph }).records.map(lines)).toEqual([fields])
})

test('the command writes it by its extension and detects it', () => {
  const output = scratch()('books.seq')
  expect(marc(['convert', sample('books.mrc'), '--plugin', folder, '-o', output]).status).toBe(0)
  expect(marc(['convert', output, '--plugin', folder, '--to', 'iso2709']).bytes).toEqual(
    readFileSync(sample('books.mrc')),
  )
  expect(marc(['count', output]).status).toBe(2)
})

for (const [name, count] of Object.entries({ ugent: 100, umich: 31 })) {
  needs('../shared')(`the command reads ${name}.seq`, () => {
    const { status, stdout } = marc(['convert', shared(`data/aleph/${name}.seq`), '--plugin', folder])
    expect([status, readAll(stdout).records.length]).toEqual([0, count])
  })
}
