// npm run report [-- --check]: writes what the repository says about the built packages.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { emit, type Generated } from '../generate/emit.ts'
import { root } from '../paths.ts'
import { apiReports } from './api.ts'
import { sizesTable } from './bundles.ts'
import { commandsReference } from './commands.ts'
import { formatsTable } from './formats.ts'

/** A page with the part between its two marks replaced. */
function filled(path: string, content: string): Generated {
  const marked = /(<!-- npm run report -->\n).*(<!-- end -->)/s
  const text = readFileSync(join(root, path), 'utf8')
  return { path, text: text.replace(marked, (_, open, close) => `${open}\n${content}\n\n${close}`) }
}

emit('npm run report', [
  ...apiReports(),
  filled('docs/guide/formats.md', await formatsTable()),
  filled('docs/guide/performance.md', sizesTable()),
  filled('docs/reference/commands.md', commandsReference()),
])
