// What the bundles of `cli`, `node` and `core` get so that the command starts quickly.
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { buildSync } from 'esbuild'

/**
 * esbuild makes a chunk for each set of entries that share code, and a dozen small ones would load at every start. If
 * every entry imports the modules that a run starts with, there is just one such set.
 */
export function oneChunkAtStart(starts) {
  const setup = (build) => {
    const { entryPoints, absWorkingDir } = build.initialOptions
    const entries = new Set(entryPoints.map((entry) => resolve(absWorkingDir, entry)))
    const sources = join(absWorkingDir, 'src')
    for (const file of readdirSync(sources, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
      const path = join(sources, file)
      for (const [, lazy] of readFileSync(path, 'utf8').matchAll(/\bimport\('(\.[^']+)'\)/g))
        entries.add(resolve(dirname(path), lazy))
    }
    // The import counts for the chunks, although it is then dropped for having no effect.
    build.initialOptions.logOverride = { 'ignored-bare-import': 'silent' }
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      if (!entries.has(path)) return undefined
      const imports = starts.filter((start) => start !== path).map((start) => `import ${JSON.stringify(start)}`)
      return { contents: [readFileSync(path, 'utf8'), ...imports].join('\n'), loader: 'ts' }
    })
  }
  return { name: 'one-chunk-at-start', setup }
}

/**
 * Commander is seven files, and loads `child_process`, and with it `net` and `stream`, for subcommands that are other
 * programs. We have none of those. So it is built in, with its licence, and without that module.
 */
export const inlineCommander = {
  name: 'inline-commander',
  setup(build) {
    build.onResolve({ filter: /^commander$/ }, ({ importer }) => ({
      path: createRequire(importer).resolve('commander'),
    }))
    build.onLoad({ filter: /commander[\\/]index\.js$/ }, ({ path }) => {
      const { outputFiles } = buildSync({
        entryPoints: [path],
        bundle: true,
        minify: true,
        platform: 'node',
        write: false,
      })
      const licence = readFileSync(join(dirname(path), 'LICENSE'), 'utf8')
      const code = outputFiles[0].text
        .replace('require("node:child_process")', '{}')
        .replaceAll('require("node:', 'builtin("node:')
      return { contents: `/*! Commander\n${licence}*/\n${code}` }
    })
  },
}

const BUILTIN_IMPORT = /^import \{([^}]+)\} from ("node:[\w/]+");$/gm
const PRELUDE =
  'import { createRequire as requireFrom } from "node:module";\nconst builtin = requireFrom(process.execPath);\n'

/** To import one of Node's modules is to read all its properties, and those of `fs` load the streams. `require` does not. */
export function requireBuiltins(code) {
  const required = code.replace(
    BUILTIN_IMPORT,
    (_, names, from) => `const {${names.replaceAll(' as ', ': ')}} = builtin(${from});`,
  )
  return required.includes('builtin("node:') ? PRELUDE + required : code
}
