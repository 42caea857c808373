// The elements of OAI-PMH 2.0 that say something in place of a record.
import type { DecodeContext } from '@marc/core'
import type { InputWindow } from '@marc/core/codec'
import { type Markup, nextTag } from './markup.ts'
import { placeAt, serverError } from './reports.ts'
import { attribute, childText, plainText } from './snippets.ts'

const HEADER_PARTS = ['identifier', 'datestamp', 'setSpec']

/**
 * A regular header as one piece of markup, like an empty element, which is quicker than passing on each of its tags.
 * Any other header gives its start tag. Nothing if more input is needed.
 */
export function wholeHeader(window: InputWindow, startTag: Markup): Markup | undefined {
  let tag = nextTag(window, startTag.end, false)
  while (tag && HEADER_PARTS.includes(tag.name)) tag = nextTag(window, tag.end, false)
  if (tag === undefined) return undefined
  return tag?.kind === 'end' && tag.name === 'header' ? { ...startTag, kind: 'empty', end: tag.end } : startTag
}

export const identifierOf = (header: string): string => childText(header, 'identifier')

export const isDeleted = (header: string): boolean =>
  header.includes('deleted') && attribute(header, 'status') === 'deleted'

export function reportDeletion(header: string, offset: number, context: DecodeContext): void {
  const message = `The server has deleted ${identifierOf(header) || 'a record that it does not identify'}`
  context.repaired('deleted-record', message, placeAt(context, offset))
}

/** Throws for an `error` element, unless it only says that the result is empty. */
export function checkError(xml: string, offset: number, context: DecodeContext): void {
  const code = attribute(xml, 'code')
  if (code === 'noRecordsMatch') return
  const details = [code, plainText(xml)].filter(Boolean).join(': ')
  throw serverError(`an OAI-PMH error (${details})`, offset, context)
}
