import type { FieldChange } from '@marc/node'
import { contentOf } from './field-text.ts'
import { type Terminal, visible, wrapped } from './terminal.ts'

/** A field as it was and as it is, on a line each. */
export function changeText({ tag, before, after, moved }: FieldChange, terminal: Terminal): string {
  const line = (sign: string, content: string): string => wrapped(`  ${sign} ${visible(tag)} ${content}`, 11, terminal)
  if (moved && after)
    return line(
      terminal.paint('yellow', '~'),
      `${contentOf(after, terminal)} (the order of the fields differs from here)`,
    )
  const looksEqual = before && after && String(before).normalize() === String(after).normalize()
  return [
    before ? line(terminal.paint('red', '-'), contentOf(before, terminal)) : '',
    after ? line(terminal.paint('green', '+'), contentOf(after, terminal)) : '',
    looksEqual ? `    ${terminal.paint('dim', 'only the Unicode form differs; see --ignore-normalization')}\n` : '',
  ].join('')
}
