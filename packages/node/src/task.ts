import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type Codec, MarcError, type MarcRecord, type Plugin, Registry } from '@marc/core'

/** The part of a conversion that is code. Functions cannot be sent to threads, so each thread makes its own. */
export interface Task {
  /** The format to write, if it is made on the spot, as an extraction's is. */
  format?: Codec
  /** Changes or replaces a record, or drops it by returning nothing. */
  transform?: (record: MarcRecord) => MarcRecord | undefined
}

/** The modules that every thread loads: package names, paths from the working folder, or file URLs. */
export interface ThreadModules {
  /** Modules whose exported codecs and charsets are registered. */
  plugins?: string[]
  /** A module whose default export takes the registry and `data`, and returns a `Task`. */
  task?: { module: string; data?: unknown }
}

async function importModule(specifier: string): Promise<Record<string, unknown>> {
  try {
    if (specifier.startsWith('file:')) return await import(specifier)
    const isPath = existsSync(specifier)
    const manifest = join(resolve(specifier), 'package.json')
    // Only a package itself can ask for the entry that its `exports` names.
    const [from, name] =
      isPath && existsSync(manifest)
        ? [manifest, createRequire(manifest)(manifest).name]
        : [join(process.cwd(), 'x'), undefined]
    return await import(pathToFileURL(resolveFrom(from, name, isPath ? resolve(specifier) : specifier)).href)
  } catch (error) {
    const reason = (error instanceof Error ? error.message : String(error)).split('\n')[0]
    throw new MarcError(
      'bad-plugin',
      `Cannot load ${specifier}: ${reason}. Check its path, or install it`,
      {},
      { cause: error },
    )
  }
}

function resolveFrom(from: string, ownName: string | undefined, specifier: string): string {
  const require = createRequire(from)
  try {
    return require.resolve(ownName ?? specifier)
  } catch {
    // A package with no `exports`, or one that is installed beside this one and not in the working folder.
    return createRequire(import.meta.url).resolve(specifier)
  }
}

function isPlugin(value: unknown): value is Plugin {
  return typeof value === 'object' && value !== null && 'uri' in value && 'name' in value
}

/** Registers every codec and charset that these modules export. Each is a package name, a path or a file URL. */
export async function loadPlugins(specifiers: readonly string[], registry: Registry): Promise<void> {
  for (const [at, module] of (await Promise.all(specifiers.map(importModule))).entries()) {
    const plugins = Object.values(module).flat().filter(isPlugin)
    if (!plugins.length)
      throw new MarcError(
        'bad-plugin',
        `${specifiers[at]} exports no codec or charset. Export an object with a uri and a name`,
      )
    registry.register(...plugins)
  }
}

/** A transform whose failure names the module and the record. */
function guarded(transform: NonNullable<Task['transform']>, module: string): Task['transform'] {
  return (record) => {
    try {
      const result = transform(record)
      if (result instanceof Promise) throw new TypeError('it cannot be async')
      return result
    } catch (cause) {
      const reason = `The transform in ${module} failed: ${cause instanceof Error ? cause.message : cause}`
      const place = { record: record.source?.number, offset: record.source?.offset, id: record.id }
      throw new MarcError('bad-plugin', reason, place, { cause })
    }
  }
}

/** A registry of the plugins, and the task. */
export async function loadModules({ plugins = [], task }: ThreadModules): Promise<Task & { registry: Registry }> {
  const registry = new Registry()
  await loadPlugins(plugins, registry)
  if (!task) return { registry }
  const setUp = (await importModule(task.module)).default
  if (typeof setUp !== 'function')
    throw new MarcError('bad-plugin', `${task.module} must export a function as its default`)
  const made: Task = await setUp(registry, task.data)
  const { format, transform, ...others } = Object(made)
  if (typeof made !== 'object' || Object.keys(others).length || !['function', 'undefined'].includes(typeof transform))
    throw new MarcError('bad-plugin', `The function in ${task.module} must return { transform }, { format } or both`)
  return { format, transform: transform && guarded(transform, task.module), registry }
}
