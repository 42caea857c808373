import type { Charset } from '../contract.ts'
import type { Registry } from '../registry.ts'
import type { Comparison } from './comparison.ts'

const isComparison = (value?: object): value is typeof Comparison => !!value && 'of' in value

/** There is none unless a registered charset has brought it. Nearly always the legacy one has. */
export function comparisonFor(registry: Registry, legacy?: Charset): typeof Comparison | undefined {
  const plugins = legacy?.comparison ? [legacy] : registry.charsets
  return plugins.map((plugin) => ('decode' in plugin ? plugin.comparison : undefined)).find(isComparison)
}
