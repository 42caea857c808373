// Writes the generated tables. With --check it only says whether they are up to date.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root } from '../paths.ts'
import { charsetTables } from './charsets.ts'
import { codeLists } from './code-lists.ts'
import { definitionsModule } from './definitions.ts'

for (const { path, text } of [...charsetTables(), ...codeLists(), definitionsModule()]) {
  const file = join(root, path)
  if (existsSync(file) && readFileSync(file, 'utf8') === text) continue
  if (process.argv.includes('--check')) {
    console.error(`${path} is out of date. Run: npm run generate`)
    process.exitCode = 1
  } else {
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, text)
  }
}
