// Makes the mapper of `marc extract` from its flags, on each thread.
import { MarcError, type Registry } from '@marc/core'
import type { DocumentOptions, Mapper } from '@marc/extract'
import { codeLists } from './code-lists.ts'

export interface Extraction {
  /** Each is NAME=SPEC, or a spec that is its own name. */
  fields?: string[]
  rules?: string
  maps?: string[]
  options: DocumentOptions
}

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
