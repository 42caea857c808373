import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from './paths.ts'

export interface Manifest {
  name: string
  exports: Record<string, string | { types: string }>
}

export interface EntryPoint {
  /** The package's folder under `packages`. */
  folder: string
  /** What a user imports, such as `@marc/core/codec`. */
  specifier: string
  /** The path of its declarations. */
  types: string
}

/** Everything that can be imported from the packages. */
export function entryPoints(): EntryPoint[] {
  return readdirSync(join(root, 'packages')).flatMap((folder) => {
    const path = join(root, 'packages', folder)
    const { name, exports }: Manifest = JSON.parse(readFileSync(join(path, 'package.json'), 'utf8'))
    return Object.entries(exports).flatMap(([subpath, entry]) =>
      typeof entry === 'string' ? [] : { folder, specifier: name + subpath.slice(1), types: join(path, entry.types) },
    )
  })
}
