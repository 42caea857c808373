// What each thread of a conversion sets up for itself. Packages are loaded only if the run needs them.
import { type Codec, MarcError, type MarcRecord, type Registry } from '@marc/core'
import type { DocumentOptions, Mapper } from '@marc/extract'
import type { Task, TaskContext } from '@marc/node'
import { codeLists } from './code-lists.ts'
import { counting, type Editing, editorOf } from './editing.ts'

export interface Extraction {
  /** Each is NAME=SPEC, or a spec that is its own name. */
  fields?: string[]
  rules?: string
  maps?: string[]
  options: DocumentOptions
}

export interface TaskData {
  where?: string[]
  /** Write nothing. */
  countOnly?: boolean
  extraction?: Extraction
  editing?: Editing
}

const NOTHING: Codec = { uri: 'about:blank', name: 'nothing', encoder: () => ({ stateless: true, encode: () => '' }) }

async function compile(
  { fields = [], rules, maps }: Extraction,
  registry: Registry,
  onFile?: (path: string) => void,
): Promise<Mapper> {
  if (rules) {
    const [{ loadRules }, { macros }] = await Promise.all([import('@marc/extract/node'), import('@marc/marc21')])
    return loadRules(rules, {
      macros,
      registry,
      onFile,
      searchPath: maps,
      maps: await codeLists(),
    })
  }
  const specs = new Map<string, string[]>()
  for (const field of fields) {
    // An = inside a MARCspec's braces parts nothing.
    const [, name = field, spec = field] = /^([^={]+)=(.*)$/s.exec(field) ?? []
    specs.set(name, [...(specs.get(name) ?? []), spec])
  }
  if (!specs.size) throw new MarcError('bad-option', 'Say what to extract, with -f NAME=SPEC or --rules FILE')
  return (await import('@marc/extract')).compileRules(specs)
}

const compiled = new WeakMap<Extraction, Promise<Mapper>>()

/** A thread reads the rules once, since they may come from a pipe. `onFile` is told of each file that it reads. */
export function mapperOf(extraction: Extraction, registry: Registry, onFile?: (path: string) => void): Promise<Mapper> {
  const mapper = compiled.get(extraction) ?? compile(extraction, registry, onFile)
  compiled.set(extraction, mapper)
  return mapper
}

async function filterOf(where?: string[]): Promise<((record: MarcRecord) => boolean) | undefined> {
  return where && (await import('@marc/extract')).where(...where)
}

export default async function task(
  registry: Registry,
  { where, countOnly, extraction, editing }: TaskData,
  { count, report }: TaskContext,
): Promise<Task> {
  const keeps = await filterOf(where)
  const documents =
    extraction &&
    (await import('@marc/extract')).documentCodec(await mapperOf(extraction, registry), extraction.options)
  const edit = editing && counting(await editorOf(editing, report), count)
  const transform = (record: MarcRecord): MarcRecord | undefined => {
    if (keeps && !keeps(record)) return undefined
    edit?.(record)
    return record
  }
  return { format: countOnly ? NOTHING : documents, transform: keeps || edit ? transform : undefined }
}
