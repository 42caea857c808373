// Writes damaged records. A record is a string with a character for each byte, and each fault changes one step of writing.
import { digits } from '../../../test/support/records.ts'

export const [RT, FT] = ['\x1d', '\x1e']
export const patch = (text, at, part) => text.slice(0, at) + part + text.slice(at + part.length)
export const insert = (text, at, part) => text.slice(0, at) + part + text.slice(at)
export const remove = (text, at, length = 1) => text.slice(0, at) + text.slice(at + length)
export const wrap = (text, width, lineEnd) => text.replace(new RegExp(`[^]{1,${width}}`, 'g'), (line) => line + lineEnd)

const characters = (text) => Buffer.from(text, 'latin1').toString().length
const blanks = (number, width) => String(number).padStart(width)
const middle = (list) => Math.floor(list.length / 2)
const inMiddle = (change) => (field, index, all) => (index === middle(all) ? change(field) : field)
const inLast = (change) => (field, index, all) => (index === all.length - 1 ? change(field) : field)
const mapped = (map, lengthWidth, offsetWidth, rest = '') => ({
  map,
  entry: (length, offset) => digits(length, lengthWidth) + digits(offset, offsetWidth) + rest,
})

const SOUND = {
  map: '4500',
  size: (text) => text.length,
  counted: (field) => field,
  entry: (length, offset) => digits(length, 4) + digits(offset, 5),
  directory: (entries) => entries.join('') + FT,
  uncounted: (field) => field,
  leader: (leader) => leader,
  end: RT,
  finish: (record) => record,
}

/** Faults in groups. Any one of a group goes with any one of another. */
export const FAULTS = {
  leader: {
    'a leader without its last byte': { leader: (text) => text.slice(0, -1) },
    'a leader without position 8': { leader: (text) => remove(text, 8) },
    'a leader with a byte at its end': { leader: (text) => `${text} ` },
    'a leader with a byte after position 8': { leader: (text) => insert(text, 8, ' ') },
    'a blank length': { leader: (text) => patch(text, 0, '     ') },
    'a length of zeros': { leader: (text) => patch(text, 0, '00000') },
    'a length padded with blanks': { leader: (text) => patch(text, 0, blanks(Number(text.slice(0, 5)), 5)) },
    'a base address of zeros': { leader: (text) => patch(text, 12, '00000') },
    'blanks for the constants': { leader: (text) => patch(patch(text, 10, '  '), 20, '    ') },
    'a false entry map': { leader: (text) => patch(text, 20, '5600') },
  },
  directory: {
    'the entry map 5600': mapped('5600', 5, 6),
    'the entry map 5400': mapped('5400', 5, 4),
    'the entry map 4520': mapped('4520', 4, 5, '00'),
    'blanks before the numbers': { entry: (length, offset) => blanks(length, 4) + blanks(offset, 5) },
    'blanks after the numbers': { entry: (length, offset) => String(length).padEnd(4) + String(offset).padEnd(5) },
    'blanks after the entries': { directory: (entries) => `${entries.join('')}     ${FT}` },
    'a blank entry': { directory: (entries) => entries.join('') + ' '.repeat(12) + FT },
    'an entry of zeros': { directory: (entries) => entries.join('') + '0'.repeat(12) + FT },
    'forty zeros after the entries': { directory: (entries) => entries.join('') + '0'.repeat(40) + FT },
    'zeros among the entries': { directory: (entries) => entries.toSpliced(2, 0, '0'.repeat(12)).join('') + FT },
    'a digit after the entries': { directory: (entries) => `${entries.join('')}1${FT}` },
    'zeros for every entry': { entry: () => '000000000' },
    'no directory terminator': { directory: (entries) => entries.join('') },
    'a blank for the directory terminator': { directory: (entries) => `${entries.join('')} ` },
    'padding before the base address': { directory: (entries) => `${entries.join('')}${FT}\0\0\0` },
  },
  fields: {
    'lengths counted in characters': { size: characters },
    'a doubled terminator that is counted': { counted: inMiddle((field) => field + FT) },
    'a doubled terminator that is not counted': { uncounted: inMiddle((field) => field + FT) },
    'a doubled last terminator': { uncounted: inLast((field) => field + FT) },
    'every terminator doubled': { uncounted: (field) => field + FT },
    'a terminator put into a field': { uncounted: inMiddle((field) => insert(field, field.length - 2, FT)) },
    'a terminator lost': { uncounted: inMiddle((field) => field.slice(0, -1)) },
    'a terminator never written': { counted: inMiddle((field) => field.slice(0, -1)) },
    'the last terminator lost': { uncounted: inLast((field) => field.slice(0, -1)) },
  },
  end: {
    'no record terminator': { end: '' },
    'a line end for the record terminator': { end: '\n' },
  },
  lines: {
    'lines of 80 bytes and CRLF': { finish: (record) => wrap(record, 80, '\r\n') },
    'lines of 72 bytes and LF': { finish: (record) => wrap(record, 72, '\n') },
    'lines of 10 bytes': { finish: (record) => wrap(record, 10, '\n') },
  },
}

/** A record of fields such as `245 10\x1faTide`, with these faults. */
export function damaged(lines, ...faults) {
  const steps = Object.assign({}, SOUND, ...faults)
  const fields = lines.map((line) => line.slice(4) + FT).map(steps.counted)
  let offset = 0
  const entries = fields.map((field, index) => {
    const length = steps.size(field)
    offset += length
    return lines[index].slice(0, 3) + steps.entry(length, offset - length)
  })
  const directory = steps.directory(entries)
  const base = 24 + directory.length
  const leader = `${digits(base + offset + 1, 5)}cam a22${digits(base, 5)}7i ${steps.map}`
  return steps.finish(steps.leader(leader) + directory + fields.map(steps.uncounted).join('') + steps.end)
}
