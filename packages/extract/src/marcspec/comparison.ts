/** The values on one side of a comparison. What people type is composed, and text from MARC-8 is not, so both count. */
export class Side {
  #composed: Set<string> | undefined

  constructor(readonly values: string[]) {}

  get composed(): Set<string> {
    this.#composed ??= new Set(this.values.map((value) => value.normalize()))
    return this.#composed
  }
}

/** The shorter side is looked up in the longer, whose set serves again for the next field. */
function shareValue(left: Side, right: Side): boolean {
  const [shorter, longer] = left.values.length > right.values.length ? [right, left] : [left, right]
  return shorter.values.some((value) => longer.composed.has(value.normalize()))
}

const contains = (text: string, part: string): boolean =>
  text.includes(part) || text.normalize().includes(part.normalize())

/** `!=` and `!~` hold if the left has values, and none of them fits. */
export function compare(left: Side, operator: string, right: Side): boolean {
  if (!left.values.length) return false
  const isFound = operator.endsWith('=')
    ? shareValue(left, right)
    : left.values.some((text) => right.values.some((part) => contains(text, part)))
  return isFound !== operator.startsWith('!')
}
