import { dirname, resolve } from 'node:path'
import { MarcError } from '@marc/core'
import { isMap, isNode, isScalar, type Document as YamlDocument } from 'yaml'
import { suggest } from '../mistakes.ts'
import type { Rule, RuleEnvironment } from '../rule.ts'
import { compileRules, type Mapper } from '../rules.ts'
import type { TranslationMap } from '../translation-map.ts'
import { fileError, importData, isModule, parseYaml, readText } from './files.ts'
import { findMap, type LoadMapOptions, missingMap } from './maps.ts'

/** What the names in a rules file refer to. */
export interface LoadRulesOptions extends Omit<RuleEnvironment, 'maps'>, LoadMapOptions {
  /** Folders to look in for `translation_maps/`, after the rules file's own. */
  searchPath?: readonly string[]
}

/** Options that are text even where they look like a number or a boolean. */
const TEXT_OPTIONS = ['spec', 'macro', 'default', 'separator', 'from', 'to', 'format', 'translationMap']

/** Gives bare `true`, `false` and numbers their types, but only as a rule's own options. */
function typeOptions(document: YamlDocument): void {
  const rules = document.get('fields')
  const options = isMap(rules) ? rules.items.flatMap(({ value }) => (isMap(value) ? value.items : [])) : []
  for (const { key, value } of options) {
    if (!isScalar(value) || value.type !== 'PLAIN' || TEXT_OPTIONS.includes(String(key))) continue
    if (/^(true|false|-?(0|[1-9]\d{0,14}))$/.test(String(value.value))) value.value = JSON.parse(String(value.value))
  }
}

/** A file's content, and the line on which each rule stands, in the file's order. */
async function readRules(path: string): Promise<{ content: unknown; lines: Map<string, number> }> {
  const lines = new Map<string, number>()
  if (isModule(path)) return { content: await importData(path), lines }
  const { document, lineOf } = parseYaml(await readText(path))
  typeOptions(document)
  const rules = document.get('fields')
  for (const { key } of isMap(rules) ? rules.items : [])
    if (isNode(key)) lines.set(String(key), lineOf(key.range?.[0] ?? 0))
  return { content: document.toJS(), lines }
}

/** The rules under `fields`. Each is checked when it is compiled. */
function rulesIn(content: unknown): Record<string, Rule> {
  const { fields, ...rest }: { fields?: Record<string, Rule> } = Object(content)
  const [stray] = Object.keys(rest)
  if (typeof fields === 'object' && fields && !Array.isArray(fields) && Object.keys(fields).length) return fields
  throw new Error(
    `expected "fields", with a rule for each output field. ${stray && !fields ? suggest(stray, ['fields']) : ''}`.trim(),
  )
}

/** The names of the maps that rules use, so that they can be loaded before compiling, which cannot wait. */
function mapNames(rules: Record<string, Rule>): string[] {
  const holders = Object.values(rules).flatMap((rule) => [rule, Object(rule).transforms].flat())
  return holders
    .flatMap((holder) => [Object(holder).translationMap].flat())
    .filter((source) => typeof source === 'string')
}

/** Loads and compiles rules from YAML, JSON or a JavaScript module. They stand under the key `fields`. */
export async function loadRules(path: string, options: LoadRulesOptions = {}): Promise<Mapper> {
  options.onFile?.(resolve(path))
  const { content, lines } = await readRules(resolve(path)).catch((error) =>
    Promise.reject(fileError('bad-rules', path, error)),
  )
  const searchPath = [dirname(path), ...(options.searchPath ?? [])]
  const found = new Map(Object.entries(options.maps ?? {}))
  const maps = (name: string): TranslationMap => {
    const map = found.get(name)
    if (!map) throw missingMap(name, searchPath, options)
    return map
  }
  try {
    const rules = rulesIn(content)
    for (const name of mapNames(rules)) {
      const map = await findMap(name, searchPath, options)
      if (map) found.set(name, map)
    }
    // An object would put names such as 245 first.
    const names = new Set([...lines.keys(), ...Object.keys(rules)].filter((name) => Object.hasOwn(rules, name)))
    return compileRules(new Map([...names].map((name) => [name, rules[name]])), { ...options, maps })
  } catch (error) {
    const line = error instanceof Error && 'rule' in error ? lines.get(String(error.rule)) : undefined
    throw fileError(error instanceof MarcError ? error.code : 'bad-rules', line ? `${path}, line ${line}` : path, error)
  }
}
