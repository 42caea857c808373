// Undoes what `marc show` adds for people.
import type { Field } from '@marc/core'

export const withoutColours = (line: string): string => line.replace(/\x1b\[[\d;]*m/g, '')

// With --labels, a name padded to 26 columns follows the tag. A longer one runs on.
//
//   245 Title Statement            10 $a Tide pools
//   005 Date and Time of Latest Transaction 20240101120000.0
const NAMED_LEADER = /^LDR [A-Z][A-Za-z ]{25} /
const NAME_OF_CONTROL_FIELD = /^ .{26}[a-z]*( [A-Z][a-z]+)*(?= |$)/
const NAME_OF_DATA_FIELD = /^ .{26}.*?(?= \S\S( \$\S( |$)|$))/

function withoutName(line: string): string {
  if (!/^\S{3} /.test(line)) return line
  const hasSubfields = /^(?!00)\d{3}| \S\S \$\S /.test(line)
  return line.slice(0, 3) + line.slice(3).replace(hasSubfields ? NAME_OF_DATA_FIELD : NAME_OF_CONTROL_FIELD, '')
}

export const withoutNames = (lines: string[]): string[] =>
  NAMED_LEADER.test(lines[0]) ? lines.map(withoutName) : lines

/** Unicode's pictures of the controls before ISO 2709's separators, and the later controls by number. */
const VISIBLE_CONTROL = /[\u2400-\u241c]|<U\+00(7F|[89][\dA-F])>/g
const FIRST_PICTURE = 0x2400

const controlOf = (picture: string, hex?: string): string =>
  String.fromCharCode(hex ? Number.parseInt(hex, 16) : picture.charCodeAt(0) - FIRST_PICTURE)

/** Gives back the control characters that were made visible, such as those around an article that is not sorted on. */
export function restoreControls(field: Field): void {
  for (const holder of 'subfields' in field ? field.subfields : [field]) {
    holder.value = holder.value.replace(VISIBLE_CONTROL, controlOf)
  }
}
