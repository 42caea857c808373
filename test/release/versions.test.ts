import { readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../support/needs.ts'
import { scratch, tool } from '../support/run.ts'
import { copyTree } from './tree.ts'

const manifestsIn = (folder) =>
  readdirSync(join(folder, 'packages')).map((name) =>
    JSON.parse(readFileSync(join(folder, 'packages', name, 'package.json'), 'utf8')),
  )

/** Which part of which versions a changeset moves, in a scratch copy. */
function bumpsFor(change) {
  const path = scratch()
  copyTree(path())
  symlinkSync(join(root, 'node_modules'), path('node_modules'))
  for (const name of readdirSync(path('.changeset'))) if (name.endsWith('.md')) path(`.changeset/${name}`, '---\n---\n')
  path('.changeset/trial.md', `---\n${change}\n---\n\nA trial.\n`)
  tool(join(root, 'node_modules/.bin/changeset'), ['version'], { cwd: path() })
  const before = manifestsIn(root)
  return manifestsIn(path()).flatMap(({ name, version }, at) => {
    const moved = version.split('.').findIndex((part, index) => part !== before[at].version.split('.')[index])
    return moved < 0 ? [] : `${name} ${['major', 'minor', 'patch'][moved]}`
  })
}

test('a patch to a plugin bumps that plugin', () => {
  expect(bumpsFor('"@marc/mrk": patch')).toEqual(['@marc/mrk patch'])
})

test('a minor to core forces no major', () => {
  expect(bumpsFor('"@marc/core": minor')).toEqual(['@marc/core minor'])
})

test('the root repeats every third-party dependency, for an install from git', () => {
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const needed = manifestsIn(root).flatMap((manifest) => Object.entries(manifest.dependencies ?? {}))
  expect(dependencies).toMatchObject(Object.fromEntries(needed.filter(([name]) => !name.startsWith('@marc/'))))
})
