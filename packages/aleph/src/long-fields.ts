// Aleph cuts a long field into pieces. Each repeats the tag and indicators, and the later ones start with a $9:
//
//   5050  L $$aEggs -- Larvae --^     a last ^ is the blank at the cut
//   5050  L $$9^^$$aPupae.            ^^: the subfield goes on
//   5050  L $$9^$$gVolume 2.          ^: a new subfield follows
import type { DataField, Field, Subfield } from '@marc/core'

const GOES_ON = '^^'
const NEW_SUBFIELD = '^'

const LONGEST_FIELD = 2000
const PIECE = 1000
/** The `$$` and the code. */
const SUBFIELD_OVERHEAD = 3
const MOST_BYTES_PER_UNIT = 3
/** Where to cut, the best first. Each ends with the blank that the cut replaces. */
const CUTS = [' -- ', '. ', ' ']

const utf8 = /* @__PURE__ */ new TextEncoder()

/** Whether a field reads as a later piece of the one before it. */
export function continues(field: Field, previous: Field | undefined): boolean {
  if (!previous || !('subfields' in previous) || !('subfields' in field) || field.subfields.length < 2) return false
  const [{ code, value }] = field.subfields
  const isMarked = code === '9' && (value === GOES_ON || value === NEW_SUBFIELD)
  return isMarked && field.tag === previous.tag && field.ind1 === previous.ind1 && field.ind2 === previous.ind2
}

function joinPieces([field, ...later]: DataField[]): void {
  const groups = field.subfields.map(({ code, value }) => ({ code, parts: [value] }))
  for (const [mark, ...subfields] of later.map((piece) => piece.subfields)) {
    for (const [at, { code, value }] of subfields.entries()) {
      const last = groups.at(-1)
      if (at === 0 && mark.value === GOES_ON && last?.code === code) last.parts.push(value)
      else groups.push({ code, parts: [value] })
    }
  }
  field.subfields = groups.map(({ code, parts }) => {
    const withBlanks = parts.slice(0, -1).map((part) => part.replace(/\^$/, ' '))
    return { code, value: withBlanks.join('') + parts.at(-1) }
  })
}

export function joinLongFields(fields: Field[]): Field[] {
  const runs: Field[][] = []
  for (const field of fields) {
    const run = runs.at(-1)
    if (run && continues(field, run[0])) run.push(field)
    else runs.push([field])
  }
  for (const run of runs) if (run.length > 1) joinPieces(run.filter((field) => 'subfields' in field))
  return runs.map(([first]) => first)
}

const sizeOf = (value: string): number => SUBFIELD_OVERHEAD + utf8.encode(value).length

function isLong(subfields: Subfield[]): boolean {
  const total = (size: (value: string) => number): number => subfields.reduce((sum, { value }) => sum + size(value), 0)
  // Nearly every field is too short to be worth encoding.
  const most = total((value) => SUBFIELD_OVERHEAD + value.length * MOST_BYTES_PER_UNIT)
  return most > LONGEST_FIELD && total(sizeOf) > LONGEST_FIELD
}

/** The start of a long value as it is written, and the rest. */
function cut(value: string): [string, string] {
  const fitting = value.slice(0, utf8.encodeInto(value, new Uint8Array(PIECE)).read)
  for (const ending of CUTS) {
    const blank = fitting.lastIndexOf(ending) + ending.length - 1
    if (blank > fitting.length / 2) return [`${value.slice(0, blank)}^`, value.slice(blank + 1)]
  }
  // A true caret must not end the piece, nor a mark lose its letter.
  const start = fitting.replace(/\^*\P{M}\p{M}*$/u, '').replace(/\^+$/, '') || fitting
  return [start, value.slice(start.length)]
}

/** The subfields of each line that a field takes. */
export function splitLongField(subfields: Subfield[]): Subfield[][] {
  if (!isLong(subfields)) return [subfields]
  const pieces: Subfield[][] = []
  let size = Number.POSITIVE_INFINITY
  const startPiece = (mark: string): void => {
    pieces.push(pieces.length ? [{ code: '9', value: mark }] : [])
    size = 0
  }
  for (const { code, value } of subfields) {
    // A short subfield stays with the start of a long one, which may take the piece to twice the usual size.
    if (size + Math.min(sizeOf(value), PIECE / 2) > PIECE) startPiece(NEW_SUBFIELD)
    let rest = value
    while (sizeOf(rest.slice(0, 2 * PIECE)) > PIECE + SUBFIELD_OVERHEAD) {
      const [start, later] = cut(rest)
      pieces[pieces.length - 1].push({ code, value: start })
      startPiece(GOES_ON)
      rest = later
    }
    pieces[pieces.length - 1].push({ code, value: rest })
    size += sizeOf(rest)
  }
  return pieces
}
