// Loading every plugin takes longer than reading a small file, so a run loads those that it turns out to need.
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { type Codec, MarcError, Registry } from '@marc/core'
import { formatForPath, loadPlugins } from '@marc/node'

/** The packages of formats, with the usual names and extensions of each. Any other name loads them all. */
const FORMAT_PACKAGES = [
  { name: '@marc/iso2709', formats: ['iso2709', 'mrc'], extensions: ['.mrc'] },
  { name: '@marc/xml', formats: ['marcxml', 'xml', 'turbomarc'], extensions: ['.xml'] },
  { name: '@marc/json', formats: ['json', 'jsonl'], extensions: ['.json', '.jsonl'] },
  { name: '@marc/marchash', formats: ['marchash'], extensions: [] },
  { name: '@marc/mrk', formats: ['mrk'], extensions: ['.mrk'] },
  { name: '@marc/line', formats: ['line'], extensions: [] },
  { name: '@marc/aleph', formats: ['aleph', 'oai_marc'], extensions: ['.seq'] },
  { name: '@marc/symphony', formats: ['symphony'], extensions: ['.flat'] },
  { name: '@marc/sierra', formats: ['sierra'], extensions: [] },
  { name: '@marc/csv', formats: ['csv', 'tsv', 'xlsx'], extensions: [] },
  // Dublin Core, with a crosswalk for UNIMARC as well as for MARC 21.
  { name: '@marc/unimarc', formats: ['oai_dc', 'srw_dc', 'dc-json'], extensions: [] },
]

const CHARSET_PACKAGES = ['@marc/marc8', '@marc/codepages']

const urlOf = (name: string): string => pathToFileURL(createRequire(import.meta.url).resolve(name)).href

/** Whether a module has a name that one of the others has too. Any other fault in them is left for the real loading. */
function clashes(module: string, others: string[]): Promise<boolean> {
  return loadPlugins([module, ...others], new Registry()).then(
    () => false,
    (error) => error instanceof MarcError && error.code === 'name-clash',
  )
}

/** The plugins of one run. */
export class Plugins {
  readonly registry = new Registry()
  /** What has been loaded, for threads to load too. */
  readonly modules: string[] = []
  /** The files of the user's own plugins. */
  readonly ownFiles: string[] = []

  /** Packages that give way to a user's plugin, which may be older than their names. */
  readonly #displaced: string[] = []

  /** Starts with the encodings. A user's plugin may narrow any format, so with one of those, all are loaded. */
  static async load(own: string[] = []): Promise<Plugins> {
    const plugins = new Plugins()
    await plugins.#loadPackages(CHARSET_PACKAGES)
    if (!own.length) return plugins
    for (const { name } of FORMAT_PACKAGES) if (await clashes(urlOf(name), own)) plugins.#displaced.push(name)
    await plugins.loadAll()
    await loadPlugins(own, plugins.registry, { onFile: (path) => plugins.ownFiles.push(path) })
    plugins.modules.push(...own)
    return plugins
  }

  loadAll(): Promise<void> {
    return this.#loadPackages(FORMAT_PACKAGES.map(({ name }) => name))
  }

  /** The format with this name, alias or URI. */
  async codec(format: string): Promise<Codec> {
    await this.#loadListed(FORMAT_PACKAGES.find(({ formats }) => formats.includes(format)))
    return this.registry.codec(format)
  }

  /** The format that a path's extension names, if any. */
  async codecForPath(path: string): Promise<Codec | undefined> {
    await this.#loadListed(FORMAT_PACKAGES.find(({ extensions }) => extensions.some((one) => path.endsWith(one))))
    return formatForPath(path, this.registry)
  }

  /** Loads formats until one is sure of an input that starts so. Detection itself is the reader's. */
  async loadFor(head: Uint8Array): Promise<void> {
    for (const { name } of FORMAT_PACKAGES) {
      if (this.registry.codecs.some((codec) => codec.sniff?.(head) === true)) return
      await this.#loadPackages([name])
    }
  }

  #loadListed(entry?: { name: string }): Promise<void> {
    return entry ? this.#loadPackages([entry.name]) : this.loadAll()
  }

  async #loadPackages(names: string[]): Promise<void> {
    const missing = names
      .filter((name) => !this.#displaced.includes(name))
      .map(urlOf)
      .filter((url) => !this.modules.includes(url))
    const modules = await Promise.all(missing.map((url) => import(url)))
    const filled = missing.filter((_, at) => Object.keys(modules[at]).length)
    await loadPlugins(filled, this.registry)
    this.modules.push(...filled)
  }
}
