import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { checkCodec } from '@marc/codec-kit'
import { expect, test } from 'vitest'
import { needs, root, shared } from '../../test/support/needs.ts'
import { LEADER, lines, readAll, record, writeAll } from '../../test/support/records.ts'
import { marc, sample, scratch } from '../../test/support/run.ts'
import { microlif } from '../examples/microlif/index.js'

const folder = join(root, 'docs/examples/microlif')
const TEXT = `LDR${LEADER}^\n008240101s2024    mau^\n24510_aTide pools /_cAna Ruiz.^\`\n`
const FIELDS = ['008 240101s2024    mau', '245 10$aTide pools /$cAna Ruiz.']

test('it passes the kit, in under 100 lines', () => {
  expect(() => checkCodec(microlif, { avoid: /_/, runs: 40 })).not.toThrow()
  expect(readFileSync(join(folder, 'index.js'), 'utf8').split('\n').length).toBeLessThan(100)
})

test('fields and records end as MicroLIF has them', () => {
  expect(writeAll([record(...FIELDS)], microlif).text).toBe(TEXT)
  expect(readAll(TEXT, { format: microlif }).records.map(lines)).toEqual([FIELDS])
})

test('a header is reported, and so is a record that is cut short', () => {
  const { records, codes } = readAll(`HDR Harbour Press^\n${TEXT}${TEXT.slice(0, -3)}`, { format: microlif })
  expect([records.map(lines), codes]).toEqual([[FIELDS], ['stray-bytes', 'truncated-record']])
})

test('the command writes it by its extension and detects it', () => {
  const output = scratch()('books.lif')
  expect(marc(['convert', sample('books.mrc'), '--plugin', folder, '-o', output]).status).toBe(0)
  expect(marc(['convert', output, '--plugin', folder, '--to', 'iso2709']).bytes).toEqual(
    readFileSync(sample('books.mrc')),
  )
  expect(marc(['count', output]).status).toBe(2)
})

needs('../shared')("it reads MARC::Record's sample", () => {
  const bytes = readFileSync(shared('more-data/vendor/microlif/whales.lif'))
  const { records, codes } = readAll(bytes, { format: microlif })
  expect(microlif.sniff(bytes)).toBe(true)
  expect([records.map((one) => one.get('245').get('a')), codes]).toEqual([['All about whales.'], []])
})
