import type { Field } from './field.ts'

/**
 * Picks fields: a tag (`245`), a wildcard (`6xx`), a range (`600-699`), a list of those, a set of exact tags, or a
 * test. A small `x` or a full stop stands for any character; a capital `X` does so after a digit (`6XX`).
 */
export type Selector = string | readonly string[] | ReadonlySet<string> | ((field: Field) => boolean)

function tagTest(pattern: string): (tag: string) => boolean {
  if (pattern[3] === '-') return (tag) => tag >= pattern.slice(0, 3) && tag <= pattern.slice(4)
  const wild = pattern < 'A' ? 'x.X' : 'x.'
  const parts = [...pattern].map((part) => (wild.includes(part) ? '' : part))
  if (!parts.includes('')) return (tag) => tag === pattern
  return (tag) => tag.length === parts.length && parts.every((part, at) => !part || part === tag[at])
}

const tests = new Map<string, (tag: string) => boolean>()

/** A test on the tag alone, so that fields which fail it can stay packed. */
export function tagFilter(selector: string | readonly string[] | ReadonlySet<string>): (tag: string) => boolean {
  if (typeof selector !== 'string') {
    if ('has' in selector) return (tag) => selector.has(tag)
    const filters = selector.map(tagFilter)
    return (tag) => filters.some((filter) => filter(tag))
  }
  const known = tests.get(selector)
  if (known) return known
  const test = tagTest(selector)
  if (tests.size < 4096) tests.set(selector, test)
  return test
}
