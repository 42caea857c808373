import { type Codec, MarcError, type MarcRecord, Registry } from '@marc/core'
import { importModule, loadPlugins } from './plugins.ts'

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
