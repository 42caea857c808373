// Builds UTF-8 from characters whose marks come before them. Stacked marks keep their order.
//
//   MARC-8    mark mark letter          `waiting`: marks whose letter has not come
//   Unicode   letter mark mark          `held`: the last letter's marks, which the next letter's may yet change
import { putCharacter } from '../../core/kernel/utf8'

const MOST_MARKS: u32 = 8
const MARK_SIZE: u32 = 4
const WAITING = memory.data(MOST_MARKS * MARK_SIZE, 16)
const HELD = memory.data(MOST_MARKS * MARK_SIZE, 16)
let waitingCount: u32 = 0
let heldCount: u32 = 0

/** Where the next byte goes. */
export let out: usize = 0

export function advanceTo(address: usize): void {
  out = address
}

export function startText(address: usize): void {
  out = address
  waitingCount = heldCount = 0
}

export function hasMarks(): bool {
  return waitingCount + heldCount > 0
}

/** Takes a mark for the next letter. False if there are too many. */
export function addMark(mark: u32): bool {
  if (waitingCount === MOST_MARKS) return false
  store<u32>(WAITING + waitingCount++ * MARK_SIZE, mark)
  return true
}

/** The address of a mark in a list, or 0. */
function find(list: usize, count: u32, mark: u32): usize {
  for (let at = list; at < list + count * MARK_SIZE; at += MARK_SIZE) if (load<u32>(at) === mark) return at
  return 0
}

/** A mark that spans two letters has a half on each. Unicode prefers one mark, on the first. */
function joinHalves(firstHalf: u32, secondHalf: u32, whole: u32): void {
  const first = find(HELD, heldCount, firstHalf)
  const second = find(WAITING, waitingCount, secondHalf)
  if (!first || !second) return
  store<u32>(first, whole)
  waitingCount--
  memory.copy(second, second + MARK_SIZE, WAITING + waitingCount * MARK_SIZE - second)
}

const LIGATURE_FIRST_HALF: u32 = 0xfe20
const LIGATURE_SECOND_HALF: u32 = 0xfe21
const LIGATURE: u32 = 0x0361
const TILDE_FIRST_HALF: u32 = 0xfe22
const TILDE_SECOND_HALF: u32 = 0xfe23
const DOUBLE_TILDE: u32 = 0x0360

/** Writes the last letter's marks, and holds those of the letter that is about to be written. */
function moveMarks(): void {
  joinHalves(LIGATURE_FIRST_HALF, LIGATURE_SECOND_HALF, LIGATURE)
  joinHalves(TILDE_FIRST_HALF, TILDE_SECOND_HALF, DOUBLE_TILDE)
  for (let index: u32 = 0; index < heldCount; index++) out = putCharacter(out, load<u32>(HELD + index * MARK_SIZE))
  memory.copy(HELD, WAITING, MOST_MARKS * MARK_SIZE)
  heldCount = waitingCount
  waitingCount = 0
}

export function addLetter(letter: u32): void {
  if (hasMarks()) moveMarks()
  out = putCharacter(out, letter)
}

/** False if a mark has no letter after it. */
export function endValue(): bool {
  if (waitingCount) return false
  if (heldCount) moveMarks()
  return true
}
