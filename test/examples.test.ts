import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { DuckDBInstance } from '@duckdb/node-api'
import { transformSync } from 'esbuild'
import { expect, test } from 'vitest'
import { blocksOf, pages, textOf, usesNpm } from './support/examples.ts'
import { needs, root } from './support/needs.ts'
import { scratch, tool, withMarcOnPath } from './support/run.ts'

/** A copy of the samples in which the packages can be imported. */
function workplace() {
  const path = scratch()
  cpSync(join(root, 'samples'), path(), { recursive: true })
  for (const name of ['samples', 'docs']) symlinkSync(join(root, name), path(name))
  symlinkSync(join(root, 'docs/node_modules'), path('node_modules'))
  const env = withMarcOnPath(path('bin'))
  const shell = (script) => spawnSync('bash', ['-c', `exec 2>&1\n${script}`], { cwd: path(), env, encoding: 'utf8' })
  return { path, shell }
}

function succeeds(script, { shell }) {
  const { status, stdout } = shell(`set -e -o pipefail\n${script}`)
  expect(status, `${script}\n${stdout}`).toBe(0)
  return stdout
}

const RUNNERS = {
  text() {},
  sh: succeeds,
  ts(code, place) {
    place.path('example.mjs', transformSync(code, { loader: 'ts' }).code)
    const expected = [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => line).join('\n')
    expect(succeeds(`"${process.execPath}" example.mjs`, place).trim().normalize()).toBe(expected)
  },
  console(code, { shell }) {
    const commands = code.match(/(?<=^\$ ).*/gm).join('\n')
    const expected = code.replace(/^\$ .*\n/gm, '')
    const pattern = expected.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('…', '.*')
    const output = shell(commands).stdout.normalize()
    expect(new RegExp(`^${pattern}$`).test(output) ? expected : output).toBe(expected)
  },
  async sql(code, { path }) {
    const database = await (await DuckDBInstance.create()).connect()
    for (const statement of code.trim().split(/;\n/)) {
      const result = await database.runAndReadAll(statement.replace(/'(\w+\.\w+)'/g, (_, name) => `'${path(name)}'`))
      expect(result.getRows().length).toBeGreaterThan(0)
    }
  },
}

for (const page of pages) {
  const blocks = blocksOf(page).filter((block) => !usesNpm(block) && (block.file || block.language !== 'text'))
  if (!blocks.length) continue
  needs('bash')(`the examples in ${page} work`, async () => {
    const place = workplace()
    for (const { language, file, code } of blocks) {
      if (file) {
        mkdirSync(dirname(place.path(file)), { recursive: true })
        writeFileSync(place.path(file), code)
      } else await RUNNERS[language](code, place)
    }
  })
}

needs('bash')('the examples in the help, and in the table for users of yaz, work', () => {
  const place = workplace()
  const help = textOf('docs/reference/commands.md').match(/(?<=^ {2})marc \w.*/gm)
  const table = textOf('docs/guide/migrating.md').match(/(?<=`)marc [^`]*(?<!FILE)(?=`)/g)
  expect(help.length + table.length).toBeGreaterThan(25)
  for (const command of [...help, ...table]) succeeds(`rm -f *-0001.* *-0002.*; ${command}`, place)
})

test('the TypeScript examples compile strictly', () => {
  const { path } = workplace()
  const examples = pages.flatMap((page) => blocksOf(page).filter(({ language }) => language === 'ts'))
  const files = examples.map(({ code }, at) => path(`example-${at}.mts`, code))
  const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2023']
  const types = ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')]
  const tsc = join(root, 'node_modules/typescript/bin/tsc')
  expect(String(tool(process.execPath, [tsc, ...flags, ...types, ...files], { cwd: path() }))).toBe('')
})
