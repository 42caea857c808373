// Joins a package's modules into one file for each entry point. Node takes most of a millisecond to load a module,
// which for a run of `marc` came to more than reading 10,000 records.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { buildSync } from 'esbuild'

/** Modules that are not the default of an entry in `exports`. */
const OTHER_ENTRIES = {
  '@marc/xml': ['parser', 'parser-on-demand'],
  '@marc/cli': ['main', 'task'],
  '@marc/node': ['threads/worker'],
}

for (const folder of process.argv.slice(2)) {
  const { name, exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const exported = Object.values(exports).flatMap((entry) => /^\.\/dist\/(.*)\.js$/.exec(entry.default)?.[1] ?? [])
  const dist = join(folder, 'dist')
  for (const old of readdirSync(dist, { recursive: true })) if (old.endsWith('.js')) rmSync(join(dist, old))
  const { outputFiles } = buildSync({
    absWorkingDir: join(process.cwd(), folder),
    entryPoints: [...exported, ...(OTHER_ENTRIES[name] ?? [])].map((entry) => `src/${entry}.ts`),
    outbase: 'src',
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    packages: 'external',
    external: ['#*'],
    charset: 'utf8',
    // This puts named constants in place, so that the fast paths do not load them from the module's scope.
    minifySyntax: true,
    write: false,
  })
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true })
    // No chunk has a side effect, and users' bundlers warn of an import that is there only for one.
    writeFileSync(path, text.replace(/^import "[./]+chunk-\w+\.js";\n/gm, ''))
  }
}
