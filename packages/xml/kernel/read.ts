// Packs a MARCXML record that has a leader, then fields, and nothing to report: no comment, CDATA or foreign element.
import { advanceTo, append, endField, endRecord, out, startRecord } from '../../core/kernel/builder'
import { byteAt, DELIMITER } from '../../core/kernel/bytes'
import { copyLeader, dataOf, isPrintableLeader, leaderOf, tagAt } from '../../core/kernel/record'
import { after, afterBlanks, NO_MATCH } from '../../core/kernel/text'
import { isAscii } from '../../core/kernel/utf8'
import { DATA_FIELD, LEADER_LENGTH } from '../../core/src/kernel/layout'
import {
  afterAttributes,
  afterEndTag,
  afterOpening,
  codeValue,
  ind1Value,
  ind2Value,
  isEmpty,
  isEndTag,
  isPlain,
  tagValue,
  takePrefix,
} from './tags'
import { readText } from './values'

let isUtf8 = true

/** In any other encoding, only ASCII is read here. */
export function allowUtf8(value: bool): void {
  isUtf8 = value
}

/** The content and end tag of an element that holds text, after its attributes have been read. */
function readContent(at: usize, rest: string): usize {
  return isEmpty ? at : afterEndTag(readText(at), rest)
}

// subfield code="a">Tide</subfield>
// ^ name
function readSubfield(name: usize): usize {
  const code = after(name, 'subfield code="')
  const text = after(code + 1, '">')
  append(DELIMITER)
  // The usual spelling is matched whole, which is twice as fast as reading its attributes one by one.
  if (text !== NO_MATCH && isPlain(byteAt(code))) {
    append(byteAt(code))
    return afterEndTag(readText(text), 'subfield>')
  }
  const content = afterAttributes(after(name, 'subfield'), 1, false)
  if (!codeValue) return NO_MATCH
  append(byteAt(codeValue))
  return readContent(content, 'subfield>')
}

function readSubfields(at: usize): usize {
  for (at = afterBlanks(at); at !== NO_MATCH && !isEndTag(at); at = afterBlanks(at)) at = readSubfield(afterOpening(at))
  return afterEndTag(at, 'datafield>')
}

function isPlainTag(at: usize): bool {
  return isPlain(byteAt(at)) && isPlain(byteAt(at + 1)) && isPlain(byteAt(at + 2))
}

//  tag="245" ind1="1" ind2="0"><subfield ...
// ^ attributes
function readDataField(attributes: usize): usize {
  let tag = after(attributes, ' tag="')
  let ind1 = after(tag + 3, '" ind1="')
  let ind2 = after(ind1 + 1, '" ind2="')
  let at = after(ind2 + 1, '">')
  const isUsual = at !== NO_MATCH && isPlainTag(tag) && isPlain(byteAt(ind1)) && isPlain(byteAt(ind2))
  if (!isUsual) {
    at = afterAttributes(attributes, 3, false)
    if (codeValue) return NO_MATCH
    tag = tagValue
    ind1 = ind1Value
    ind2 = ind2Value
  }
  append(byteAt(ind1))
  append(byteAt(ind2))
  if (isUsual || !isEmpty) at = readSubfields(at)
  return endField(tagAt(tag) | DATA_FIELD) ? at : NO_MATCH
}

function readControlField(attributes: usize): usize {
  const at = readContent(afterAttributes(attributes, 1, false), 'controlfield>')
  return tagValue && endField(tagAt(tagValue)) ? at : NO_MATCH
}

function readField(name: usize): usize {
  const attributes = after(name, 'datafield')
  return attributes === NO_MATCH ? readControlField(after(name, 'controlfield')) : readDataField(attributes)
}

/** It is read as a value is, and then moved to its place. */
function readLeader(name: usize, record: usize): usize {
  const at = readContent(afterAttributes(after(name, 'leader'), 0, false), 'leader>')
  const text = dataOf(record)
  if (out !== text + LEADER_LENGTH || !isPrintableLeader(text)) return NO_MATCH
  copyLeader(leaderOf(record), text)
  advanceTo(text)
  return at
}

export function readRecord(start: usize, _end: usize, record: usize): usize {
  takePrefix(start + 1)
  startRecord(record)
  let at = afterAttributes(after(afterOpening(start), 'record'), 0, true)
  if (isEmpty) return NO_MATCH
  at = readLeader(afterOpening(afterBlanks(at)), record)
  for (at = afterBlanks(at); at !== NO_MATCH && !isEndTag(at); at = afterBlanks(at)) at = readField(afterOpening(at))
  at = afterEndTag(at, 'record>')
  return at !== NO_MATCH && (isUtf8 || isAscii(start, at)) && endRecord() ? at : NO_MATCH
}
