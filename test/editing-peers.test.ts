import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { DataField } from '@marc/core'
import { validator } from '@marc/marc21'
import { expect } from 'vitest'
import { CORPUS, data, needs, root, shared } from './support/needs.ts'
import { lines, readAll, writeAll } from './support/records.ts'
import { marc, scratch, tool } from './support/run.ts'

const vendorLoad = (extension) => join(root, `tools/src/bench/vendor-load.${extension}`)
const editCorpus = (...flags) => marc(['edit', shared(`data/${CORPUS}`), '--recipe', vendorLoad('yaml'), ...flags])

function editPlainly(record) {
  const imprints = record.fields.filter(({ tag }) => tag === '260')
  record.fields = record.fields.filter(({ tag }) => tag[0] !== '9' && tag !== '260')
  for (const field of record.fields) {
    if (field.tag[0] === '6') field.subfields = field.subfields.filter(({ code }) => code !== '0')
    if (field.tag === '008') field.value = `${field.value.slice(0, 23)}o${field.value.slice(24)}`
    for (const subfield of field.tag === '856' ? field.subfields : [])
      if (subfield.code === 'u') subfield.value = `https://proxy.example/?url=${subfield.value}`
  }
  record.insert(new DataField('590', ' ', ' ', [['a', 'Migrated.']]))
  return record.insert(...imprints.map((field) => Object.assign(field, { tag: '264' })))
}

needs('../shared')('a vendor load gives the bytes of a plain loop, on threads and in shards too', () => {
  const expected = writeAll(readAll(data(CORPUS)).records.map(editPlainly), 'iso2709').bytes
  const [alone, threaded] = [editCorpus('--jobs', '1'), editCorpus('--jobs', '2')]
  const shards = Buffer.concat(['1/2', '2/2'].map((shard) => editCorpus('--shard', shard).bytes))
  expect([alone.bytes, threaded.bytes, shards].map((bytes) => bytes.equals(expected))).toEqual([true, true, true])
  expect(alone.stderr).toContain('Migrated.: 12,000 records, 12,000 fields')
  expect(threaded.stderr).toBe(alone.stderr)
})

needs('../shared', 'Catmandu')(
  "a vendor load gives the fields of Catmandu's fixes",
  () => {
    const command = ['convert', 'MARC', 'to', 'MARC', '--type', 'ISO', '--fix', vendorLoad('fix')]
    const sorted = (bytes) => readAll(bytes).records.map((record) => lines(record.sort()).join('\n'))
    const theirs = sorted(tool('catmandu', command, { input: data(CORPUS) }))
    const ours = sorted(editCorpus().bytes)
    const differing = ours.findIndex((record, at) => record !== theirs[at])
    expect([ours.length, ours[differing]]).toEqual([12_000, theirs[differing]])
  },
  120_000,
)

needs('../shared')('no edit breaks a link in real records with 880s', () => {
  const path = scratch()
  const validate = validator()
  const isLinked = (record) => !validate(record).some(({ rule }) => rule === 'broken-link')
  const files = ['aco-arabic', 'gpo-880', 'psu-880'].map((name) => data(`non-latin/${name}.utf8.mrc`))
  const records = readAll(Buffer.concat(files)).records.filter(isLinked)
  const input = path('in.mrc', writeAll(records, 'iso2709').bytes)
  for (const edits of [
    ['--move', '260=264', '--copy', '245=246', '--move', '7xx=720', '--delete', '1xx'],
    ['--delete', '880{$6~\\245}', '--delete', '2xx$6', '--delete', '7xx$a-z', '--copy', '880=500'],
  ]) {
    expect(marc(['edit', input, ...edits, '-o', path('out.mrc')]).stderr).not.toContain(': 0 records')
    expect(readAll(readFileSync(path('out.mrc'))).records.filter(isLinked)).toHaveLength(records.length)
  }
})
