// Reading the gathered tables of definitions, and the small steps by which they are amended.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { AvramCodes, AvramField, AvramPosition, AvramValue } from '@marc/marc21'
import { shared } from '../../paths.ts'

export type Fields = Record<string, AvramField>

export function readTable(name: string): Fields {
  return JSON.parse(readFileSync(join(shared, 'more-data/definitions', `${name}.json`), 'utf8')).fields
}

/** Codes from a list such as `# 0 1`, in which `#` is a blank. */
export function codesOf(list: string, definition: AvramCodes[string] = {}): AvramCodes {
  return Object.fromEntries(list.split(' ').map((code) => [code.replaceAll('#', ' '), definition]))
}

export const OBSOLETE = { deprecated: true }

/** Adds codes to an indicator or position, and leaves those that it has as they are. */
export function addCodes(value: AvramPosition | undefined, codes: AvramCodes): void {
  const key = value?.flags ? 'flags' : 'codes'
  const known = value?.[key]
  if (!value || typeof known !== 'object') throw new Error(`There is no list to add ${Object.keys(codes)} to`)
  value[key] = { ...codes, ...known }
}

/** Tags, which indicator, and values that it once had. */
export type OldIndicators = [string, 1 | 2, string][]

export function addOldIndicators(fields: Fields, rows: OldIndicators): void {
  for (const [tags, which, values] of rows) {
    for (const tag of tags.split(' ')) {
      const indicator: AvramValue = fields[tag][`indicator${which}`] ?? { codes: codesOf('#') }
      addCodes(indicator, codesOf(values, OBSOLETE))
      fields[tag][`indicator${which}`] = indicator
    }
  }
}

export const exactly = (length: number): { min: number; max: number } => ({ min: length, max: length })
