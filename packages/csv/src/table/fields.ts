// Makes fields of the cells of a row.
import { ControlField, DataField, type DecodeContext } from '@marc/core'
import { LEADER, withBlanks } from './column.ts'
import { holdsAddresses, indicatorsOf, type PlacedColumn, subfieldCode } from './layout.ts'

/** A new record for a printed book, in Unicode. */
export const USUAL_LEADER = '00000nam a2200000   4500'
const LENGTH_OF_008 = 40

/** Fields that a record has only once. Several values in a cell are then several subfields. */
const NOT_REPEATED = new Set(['010', '040', '100', '110', '111', '130', '240', '245'])
/** Subfields of those that do not repeat either, so that a bar in them is text. */
const NEVER_SPLIT = new Set(['100a', '110a', '111a', '130a', '240a', '245a', '245b', '245c'])
/** A bar with no backslash before it. */
const BETWEEN_VALUES = /(?<!\\)\|/
/** A scheme such as `https:`, or `www.` */
const START_OF_ADDRESS = /^\s*([a-z]+:|www\.)/i
/** A field as MarcEdit exports it: `10$aTitle :$bsubtitle`. Without indicators, `$5` is rather a price. */
const WHOLE_FIELD = /^(?:(?<indicators>[\d#\\_ ]{2}) ?(?=\$[a-z\d])|(?=\$[a-z]))/

function controlText(column: PlacedColumn, cells: string[]): string {
  const cell = cells[column.at] ?? ''
  if (!cell.trim()) return ''
  const text = column.isPadded ? cell.trim() : cell
  if (column.tag === LEADER) return withBlanks(text)
  return ['006', '007', '008'].includes(column.tag) ? text.replaceAll('\\', ' ') : text
}

/** The leader or a control field. Columns of positions are laid over the column of the whole. */
export function controlFields(columns: PlacedColumn[], cells: string[], context: DecodeContext): ControlField[] {
  const { tag } = columns[0]
  const whole = columns.find(({ positions }) => !positions)
  let value = whole ? controlText(whole, cells) : ''
  for (const column of columns) {
    const text = column.positions && controlText(column, cells)
    if (!column.positions || !text) continue
    const { first, length } = column.positions
    if (text.length > length) {
      const message = `${JSON.stringify(text.slice(0, 40))} is too long for ${length} positions from ${first}; left out`
      context.repaired('bad-value', message, { tag })
      continue
    }
    value ||= tag === LEADER ? USUAL_LEADER : ' '.repeat(tag === '008' ? LENGTH_OF_008 : 0)
    value = value.slice(0, first).padEnd(first) + text.padEnd(length) + value.slice(first + length)
  }
  return value ? [new ControlField(tag, value)] : []
}

/** An address may have a bar of its own, as in `https://example.org/doc?id=SET|42`. */
function rejoinAddresses(parts: string[]): string[] {
  const addresses: string[] = []
  for (const part of parts) {
    const goesOn = addresses.at(-1)?.includes('://') && part.trim() && !START_OF_ADDRESS.test(part)
    addresses.push(goesOn ? `${addresses.pop()}|${part}` : part)
  }
  return addresses
}

/** The values in a cell. An empty one holds a place. */
function valuesOf(column: PlacedColumn, cells: string[]): string[] {
  const cell = cells[column.at] ?? ''
  if (!cell.trim()) return []
  const isList = cell.includes('|') && !NEVER_SPLIT.has(column.tag + subfieldCode(column))
  const parts = isList ? cell.split(BETWEEN_VALUES).map((value) => value.replaceAll('\\|', '|')) : [cell]
  const values = holdsAddresses(column) ? rejoinAddresses(parts) : parts
  // The blanks of an LCCN are part of it.
  return column.tag === '010' && !column.isPadded ? values : values.map((value) => value.trim())
}

function addValue(field: DataField, column: PlacedColumn, value: string): void {
  if (!value) return
  if (column.indicator) {
    field[column.indicator] = withBlanks(value)
    return
  }
  const start = column.codes.length ? null : WHOLE_FIELD.exec(value)
  if (!start) {
    field.append(subfieldCode(column), value)
    return
  }
  const indicators = start.groups?.indicators
  if (indicators) [field.ind1, field.ind2] = withBlanks(indicators)
  const [, ...subfields] = value.slice(start[0].length).split(/\$(?=[a-z\d])/)
  for (const subfield of subfields) field.append(subfield[0], subfield.slice(1).trim().replaceAll('{dollar}', '$'))
}

/** The fields of these columns. The first values of their cells make the first field, and so on. */
export function dataFields(columns: PlacedColumn[], cells: string[], context: DecodeContext): DataField[] {
  const { tag } = columns[0]
  const indicators = indicatorsOf(columns) ?? '  '
  const lists = columns.map((column) => valuesOf(column, cells))
  const counts = lists.filter((list, at) => list.length && !columns[at].indicator).map((list) => list.length)
  if (!counts.length) return []
  // With one value in the first cell, all the others belong to it: Water, Analysis|Testing.
  const isOneField = counts[0] === 1 || NOT_REPEATED.has(tag)
  if (!isOneField && counts.some((count) => count !== counts[0])) {
    const message = `The field's cells have ${counts.join(' and ')} values, which were paired from the first on. Check them`
    context.repaired('bad-value', message, { tag })
  }
  const length = isOneField ? 1 : Math.max(...counts)
  const fields = Array.from({ length }, () => new DataField(tag, indicators[0], indicators[1]))
  for (const [at, column] of columns.entries()) {
    const list = lists[at]
    // One indicator serves all the fields.
    if (column.indicator && list.length === 1) for (const field of fields) addValue(field, column, list[0])
    else for (const [nth, value] of list.entries()) addValue(fields[Math.min(nth, length - 1)], column, value)
  }
  return fields.filter(({ subfields }) => subfields.length)
}
