// Reads a file of rules as data, with the line of each rule and step.
import { isMap, isNode, isScalar, isSeq } from 'yaml'
import type { RuleEnvironment } from '../rule.ts'
import { importData, isModule, LineError, readText, repeatedKey, type Warn } from './files.ts'
import { type ParsedYaml, parseYaml } from './yaml.ts'
import { dataOf, type YamlData, YamlMapping } from './yaml-data.ts'

export interface RulesFile {
  content: unknown
  /** The line of each rule by its name, in the file's order, and of each step by its index. */
  lines: Map<string | number, number>
}

/** Options that are text even where they look like a number or a boolean. */
const TEXT_OPTIONS = ['spec', 'macro', 'default', 'separator', 'from', 'to', 'format', 'translationMap']
const STEP_TEXT_OPTIONS = [...TEXT_OPTIONS, 'field', 'scratch', 'skip', 'if', 'unless']
const BOOLEAN_OPTIONS = ['first', 'trimPunctuation', 'allowDuplicates', 'single', 'alternateScript']
const SERIALIZED_OPTIONS = ['binaryEscape', 'allowOversized']

/** Gives bare `true`, `false` and numbers their types, but only as a rule's own options. */
function typeBareOptions(rule: unknown, textOptions: string[]): void {
  for (const { key, value } of isMap(rule) ? rule.items : []) {
    if (!isScalar(value) || value.type !== 'PLAIN' || textOptions.includes(String(key))) continue
    if (/^(true|false|-?(0|[1-9]\d{0,14}))$/.test(String(value.value))) value.value = JSON.parse(String(value.value))
  }
}

/** Where an option's type is known, every YAML spelling of it will do, also through an alias. */
function asType(value: YamlData, type: string): YamlData {
  if (typeof value === 'object') return value
  const text = String(value)
  if (type === 'boolean' && /^(true|yes|on)$/i.test(text)) return true
  if (type === 'boolean' && /^(false|no|off)$/i.test(text)) return false
  if (type === 'number' && /^-?\d+(\.\d+)?$/.test(text)) return Number(text)
  return type === 'string' ? text : value
}

function typeKnownOptions(rule: YamlData | undefined, macros: RuleEnvironment['macros']): void {
  if (!(rule instanceof YamlMapping)) return
  const macro = String(rule.get('macro'))
  const defaults: Record<string, unknown> = Object(Object(macros?.[macro]).defaults)
  const booleans = macro === 'serialized' ? [...BOOLEAN_OPTIONS, ...SERIALIZED_OPTIONS] : BOOLEAN_OPTIONS
  for (const [name, value] of rule) {
    if (name === 'if' || name === 'unless') typeKnownOptions(value, macros)
    else rule.set(name, asType(value, booleans.includes(name) ? 'boolean' : typeof defaults[name]))
  }
}

function plain(data: YamlData): unknown {
  if (Array.isArray(data)) return data.map(plain)
  return data instanceof YamlMapping ? Object.fromEntries([...data].map(([key, value]) => [key, plain(value)])) : data
}

function readYamlRules(parsed: ParsedYaml, macros: RuleEnvironment['macros'], warn: Warn): RulesFile {
  const [fieldNodes, stepNodes] = ['fields', 'steps'].map((key) => (isMap(parsed.root) ? parsed.root.get(key) : null))
  const lines: RulesFile['lines'] = new Map()
  for (const { value } of isMap(fieldNodes) ? fieldNodes.items : []) typeBareOptions(value, TEXT_OPTIONS)
  for (const [at, step] of isSeq(stepNodes) ? stepNodes.items.entries() : []) {
    typeBareOptions(step, STEP_TEXT_OPTIONS)
    if (isNode(step)) lines.set(at, parsed.lineOf(step))
  }
  const data = dataOf(parsed, {
    nulls: /^(|~|null)$/,
    mergeReplaces: false,
    onRepeat(key, line, earlierLine, path) {
      if (path.at(-1) === 'translationMap') return warn(line, repeatedKey(key, earlierLine))
      const wayOut = path.join() === 'fields' ? 'To add to a field, use "steps"' : 'Give it once'
      throw new LineError(line, `"${key}" is on line ${earlierLine} too. ${wayOut}`)
    },
  })
  const [fields, steps] = ['fields', 'steps'].map((key) => (data instanceof YamlMapping ? data.get(key) : null))
  for (const rules of [fields, steps])
    for (const rule of rules instanceof YamlMapping || Array.isArray(rules) ? rules.values() : [])
      typeKnownOptions(rule, macros)
  for (const [name, line] of fields instanceof YamlMapping ? fields.lines : []) lines.set(name, line)
  return { content: plain(data), lines }
}

export async function readRulesFile(path: string, macros: RuleEnvironment['macros'], warn: Warn): Promise<RulesFile> {
  if (isModule(path)) return { content: await importData(path), lines: new Map() }
  return readYamlRules(parseYaml(await readText(path, warn), warn), macros, warn)
}
