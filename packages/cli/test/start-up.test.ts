import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import { setTimeout } from 'node:timers/promises'
import { codepages } from '@marc/codepages'
import { Registry } from '@marc/core'
import * as marc8 from '@marc/marc8'
import { expect, test } from 'vitest'
import { bin, marc, sample, scratch } from '../../../test/support/run.ts'
import { charsets } from '../src/charsets.ts'

const books = sample('books.mrc')

test('the stand-ins have the names, kinds and order of the real encodings', () => {
  const describe = (plugins) =>
    new Registry()
      .register(...plugins)
      .charsets.map((one) => [one.uri, one.name, one.aliases, 'decode' in one, 'find' in one, 'textCost' in one])
  const real = Object.values(marc8).sort((a, b) => a.name.localeCompare(b.name))
  expect(describe(charsets)).toEqual(describe([...real, codepages]))
})

test('a small conversion loads no streams and no encoding tables', () => {
  const spy = scratch()(
    'spy.cjs',
    `process.on('exit', () => require('fs').writeSync(2, [...process.moduleLoadList, ...Object.keys(require.cache)].join('\\n')))`,
  )
  const loaded = marc(['convert', books], { env: { NODE_OPTIONS: `--require ${spy}` } }).stderr.split('\n')
  expect(loaded).toContain('NativeModule fs')
  expect(loaded.filter((name) => / (stream|net|zlib|worker_threads)$|marc8/.test(name))).toEqual([])
})

test("a plugin has the command's own core, and may export our encodings again", () => {
  const url = (name) => new URL(`../../${name}/dist/index.js`, import.meta.url)
  const plugin = scratch()(
    'plugin.mjs',
    `import { MarcRecord } from '${url('core')}'
    export { marc8 } from '${url('marc8')}'
    export const own = { uri: 'urn:own', name: 'own', encoder: () => ({ encode: (record) => (record instanceof MarcRecord) + ' ' }) }`,
  )
  expect(marc(['convert', books, '--plugin', plugin, '--to', 'own']).stdout).toBe('true true true ')
})

test('a Node that cannot require an ES module runs the command too', () => {
  const flag = '--no-experimental-require-module'
  const env = { NODE_OPTIONS: process.allowedNodeEnvironmentFlags.has(flag) ? flag : '' }
  expect(marc(['count', sample('marc8.mrc')], { env })).toMatchObject({ status: 0, stdout: '3\n' })
})

test('a full pipe that does not block gets every byte', async () => {
  const path = scratch()
  const bytes = Buffer.concat(Array(1500).fill(readFileSync(books)))
  // Making the stream sets the pipe not to block.
  const preload = path('stream.cjs', 'process.stdout')
  const child = spawn(process.execPath, ['-r', preload, bin, 'convert', path('in.mrc', bytes), '--to', 'iso2709'])
  await new Promise((resolve) => child.stdout.once('readable', resolve))
  await setTimeout(50)
  expect((await text(child.stdout)) === String(bytes)).toBe(true)
})
