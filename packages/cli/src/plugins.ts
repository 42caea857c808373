// Which plugins a run loads. Loading them all takes longer than reading a small file, so the usual runs load few.
import { closeSync, openSync, readSync } from 'node:fs'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { Registry } from '@marc/core'
import { formatForPath, loadPlugins } from '@marc/node'
import type { ReadingFlags } from './flags.ts'
import { statOf } from './run/stat.ts'

const FORMATS = ['iso2709', 'xml', 'json', 'marchash', 'mrk', 'dublincore']
const CHARSETS = ['marc8', 'codepages']

/** The package that a format's name, a file's extension or its first character points to. */
const HINTS: [RegExp, string][] = [
  [/^(iso2709|\d)$|\.mrc$/, 'iso2709'],
  [/^(marcxml|<)$|\.xml$/, 'xml'],
  [/^(jsonl?|[[{])$|\.jsonl?$/, 'json'],
  [/^(mrk|=)$|\.mrk$/, 'mrk'],
]

export interface Plugins {
  registry: Registry
  /** The modules, for threads to load too. */
  modules: string[]
}

async function load(packages: string[], own: string[] = []): Promise<Plugins> {
  const { resolve } = createRequire(import.meta.url)
  const modules = [...packages.map((name) => pathToFileURL(resolve(`@marc/${name}`)).href), ...own]
  const registry = new Registry()
  await loadPlugins(modules, registry)
  return { registry, modules }
}

export function allPlugins(own?: string[]): Promise<Plugins> {
  return load([...FORMATS, ...CHARSETS], own)
}

/** The start of a regular file. Anything else could not be read twice. */
function headOf(path: string): Buffer {
  if (path === '-' || !statOf(path)?.isFile()) return Buffer.alloc(0)
  const file = openSync(path, 'r')
  const head = Buffer.alloc(512)
  const length = readSync(file, head)
  closeSync(file)
  return head.subarray(0, length)
}

/** The plugins for a run that reads these files and writes `target`, a format's name or a path. */
export async function pluginsFor(files: string[], { from, plugin }: ReadingFlags, target?: string): Promise<Plugins> {
  const heads = from ? [] : files.map(headOf)
  const clues = [from, target, ...heads.map((head) => head.toString('latin1', 0, 1))].filter(
    (clue) => clue !== undefined,
  )
  const packages = clues.map((clue) => HINTS.find(([pattern]) => pattern.test(clue))?.[1])
  if (plugin || packages.includes(undefined)) return allPlugins(plugin)
  const few = await load([...FORMATS.filter((name) => packages.includes(name)), ...CHARSETS])
  const knows = (name: string): boolean => few.registry.codecs.some((codec) => codec.name === name)
  const isEnough =
    heads.every((head) => few.registry.detect(head, true)) &&
    (!from || knows(from)) &&
    (!target || knows(target) || formatForPath(target, few.registry))
  return isEnough ? few : allPlugins()
}
