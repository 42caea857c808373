import { existsSync, readdirSync } from 'node:fs'
import { extname, join, resolve } from 'node:path'
import { MarcError } from '@marc/core'
import { suggest } from '../mistakes.ts'
import { TranslationMap } from '../translation-map.ts'
import { fileError, importData, isModule, parseProperties, parseYaml, readText } from './files.ts'

const EXTENSIONS = ['.yaml', '.yml', '.properties', '.json', '.js', '.mjs', '.cjs']

const cache = new Map<string, TranslationMap>()
let resets = 0

/** Forgets the maps that have been loaded, so that their files are read again. */
export function resetMapCache(): void {
  cache.clear()
  resets++
}

async function readTable(path: string): Promise<unknown> {
  if (isModule(path)) return importData(path, resets)
  const text = await readText(path)
  if (path.endsWith('.properties')) return parseProperties(text)
  return path.endsWith('.json') ? JSON.parse(text) : (parseYaml(text).document.toJS({ mapAsMap: true }) ?? {})
}

async function readMap(path: string): Promise<TranslationMap> {
  try {
    const table = await readTable(path)
    if (typeof table !== 'object' || !table) throw new Error('A map must be keys with their values')
    return table instanceof TranslationMap ? table : new TranslationMap(table)
  } catch (error) {
    throw fileError('bad-map', path, error)
  }
}

const foldersOf = (searchPath: readonly string[]): string[] =>
  searchPath.map((folder) => resolve(folder, 'translation_maps'))

/** Where else a map may be, and who is told of its file. */
export interface LoadMapOptions {
  /** Maps for names that no file has. */
  maps?: Readonly<Record<string, TranslationMap>>
  /** Is told the absolute path of each file that is used, whether it is read now or was cached. */
  onFile?: (path: string) => void
}

export async function findMap(
  name: string,
  searchPath: readonly string[],
  { maps = {}, onFile }: LoadMapOptions,
): Promise<TranslationMap | undefined> {
  const candidates = foldersOf(searchPath).flatMap((folder) =>
    EXTENSIONS.map((extension) => join(folder, name + extension)),
  )
  const path = candidates.find((candidate) => cache.has(candidate) || existsSync(candidate))
  if (!path) return Object.hasOwn(maps, name) ? maps[name] : undefined
  onFile?.(path)
  const map = cache.get(path) ?? (await readMap(path))
  cache.set(path, map)
  return map
}

export function missingMap(name: string, searchPath: readonly string[], { maps = {} }: LoadMapOptions): MarcError {
  const folders = foldersOf(searchPath)
  const files = folders
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }))
  const names = files
    .filter((file) => EXTENSIONS.includes(extname(file)))
    .map((file) => file.slice(0, -extname(file).length))
  return new MarcError(
    'bad-map',
    `No map "${name}" (${EXTENSIONS.join(', ')}) in ${folders.join(' or ')}. ${suggest(name, [...names, ...Object.keys(maps)])}`,
  )
}

/** Loads a map by its name, without extension, from `translation_maps/` under the first folder that has it. */
export async function loadMap(
  name: string,
  searchPath: readonly string[] = ['.'],
  options: LoadMapOptions = {},
): Promise<TranslationMap> {
  const map = await findMap(name, searchPath, options)
  if (!map) throw missingMap(name, searchPath, options)
  return map
}
