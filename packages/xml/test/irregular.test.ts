import { spawnSync } from 'node:child_process'
import { MarcRecord } from '@marc/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { needs, shared } from '../../../test/support/needs.ts'
import { field, LEADER, lines, readAll, record, writeAll } from '../../../test/support/records.ts'

const leader = `<leader>${LEADER}</leader>`
const control = (tag, value) => `<controlfield tag="${tag}">${value}</controlfield>`
const title = '<datafield tag="245" ind1="1" ind2="0"><subfield code="a">Tide</subfield></datafield>'
const sound = `<record>${leader}${control('001', 'a')}${title}</record>`

test.each(['LDR', 'ldr', 'leader', '000'])('a control field %s stands in for a missing leader', (tag) => {
  const { records, codes } = readAll(`<record>${control('FMT', 'BK')}${control(tag, LEADER)}</record>`)
  expect([records[0].leader, lines(records[0]), codes]).toEqual([LEADER, ['FMT BK'], ['bad-leader']])
})

test('beside a real leader, such a control field stays a field', () => {
  const [found] = readAll(`<record>${control('LDR', 'other')}${leader}</record>`).records
  expect([found.leader, lines(found)]).toEqual([LEADER, ['LDR other']])
})

test('a tag gets its leading zeros back, and the writer warns of that', () => {
  const { records, codes } = readAll(sound.replace('"001"', '"1"').replace('"245"', '"42"'))
  expect([lines(records[0]), codes]).toEqual([
    ['001 a', '042 10$aTide'],
    ['bad-tag', 'bad-tag'],
  ])
  records[0].fields[1].tag = '42'
  expect(writeAll(records, 'marcxml').problems.at(-1)).toMatchObject({ code: 'bad-tag', action: 'lossy' })
})

test.each([
  ['<record', '<record status="lost"'],
  ['<leader', '<leader tag="lost"'],
  ['<controlfield', '<controlfield type="lost"'],
  ['<datafield', '<datafield xmlns:x="urn:x" x:tag="lost"'],
  ['<subfield', '<subfield xml:lang="lost"'],
  ['</leader>', '</leader><leader>lost</leader>'],
])('what is left out when %s becomes %s is reported', (plain, odd) => {
  const { records, problems } = readAll(sound.replace(plain, odd))
  expect(records).toEqual([record('001 a', '245 10$aTide')])
  expect(problems).toMatchObject([{ action: 'repaired', message: expect.stringContaining('lost') }])
})

test("an attribute of MARC's on the wrong element is reported, and those of the schemas are not", () => {
  expect(readAll(sound.replace('<subfield', '<subfield ind1="1"')).codes).toEqual(['bad-indicator'])
  const typed = sound.replace('<record', '<record id="r" type="Bibliographic" format="MARC21" xsi:schemaLocation="a b"')
  for (const xml of [typed, typed.replace('</record>', '<!----></record>')]) expect(readAll(xml).problems).toEqual([])
})

test.each([
  ['     nam a22      i 4500', '00000nam a2200000 i 4500', []],
  ['  714cam a  ----- i     ', '00714cam a2200000 i 450 ', []],
  ['00714cam a2200205Ii 45e0', '00714cam a2200205Ii 4500', ['lossy']],
])('MarcXchange has the leader "%s" as "%s"', (given, written, actions) => {
  const { text, problems } = writeAll(new MarcRecord(given, []), 'marcxchange')
  expect(text).toContain(`<leader>${written}</leader>`)
  expect(problems.map(({ action }) => action)).toEqual(actions)
})

needs('xmllint', '../shared')('MarcXchange is valid whatever the leader held', () => {
  const leaders = fc.string({ unit: fc.constantFrom(...'09 a<&é٣\0\n𝄞'), size: 'max', maxLength: 30 })
  const records = fc.sample(leaders, { seed: 1, numRuns: 500 }).map((text) => {
    return Object.assign(new MarcRecord(LEADER, [field('001 a')]), { leader: text })
  })
  const schema = shared('data/schemas/marcxchange-2-0.xsd')
  const input = writeAll(records, 'marcxchange').text
  const { stderr } = spawnSync('xmllint', ['--noout', '--nonet', '--schema', schema, '-'], { input, encoding: 'utf8' })
  expect([stderr, readAll(input).records.length]).toEqual(['- validates\n', 500])
})
