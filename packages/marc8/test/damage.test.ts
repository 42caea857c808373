import { marc8 } from '@marc/marc8'
import { expect, test } from 'vitest'
import { data, needs } from '../../../test/support/needs.ts'
import { decode } from './decode.ts'

const without = (text, at) => text.slice(0, at) + text.slice(at + 1)
const eastAsian = (run) => `\x1b$1${run}\x1b(B.`
const runOf = (text) => Buffer.from(marc8.encode(text)).toString('latin1').slice(3, -3)

test.each(['河流与桥梁的历史', '日本のかわとはし', '한국의강과다리'])(
  'any lost byte of %s costs its character',
  (text) => {
    const run = runOf(text)
    for (let at = 0; at < run.length; at++) {
      // The loss of either of two equal bytes leaves the same run.
      if (run[at] === run[at - 1] || run[at] === run[at + 1]) continue
      const expected = `${[...text].with(Math.floor(at / 3), '\ufffd').join('')}.`
      expect(decode(eastAsian(without(run, at)))).toEqual({ text: expected, notes: [expect.any(String)] })
    }
  },
)

test('so it does in G1, beside spaces, and twice in a run', () => {
  const [river, bridge] = [runOf('河流'), runOf('桥梁')]
  const inG1 = (run) => run.replace(/./g, (byte) => String.fromCharCode(byte.charCodeAt(0) + 0x80))
  expect(decode(`\x1b$)1${inG1(without(river + bridge, 4))}a`).text).toBe('河\ufffd桥梁a')
  expect(decode(eastAsian(`${without(river, 5)} ${bridge}`)).text).toBe('河\ufffd 桥梁.')
  expect(decode(eastAsian(without(river, 1) + without(bridge, 4))).text).toBe('\ufffd流桥\ufffd.')
})

test('a code that is no character costs only itself', () => {
  expect(decode(eastAsian(`${runOf('河')}~~~${runOf('流')}`)).text).toBe('河\ufffd流.')
})

test.each(['河流', 'かわ'])('an escape around %s that lacks a byte is mended', (text) => {
  const whole = eastAsian(runOf(text))
  for (const at of [1, 2, whole.length - 3, whole.length - 2]) {
    expect(decode(without(whole, at))).toEqual({ text: `${text}.`, notes: [expect.stringContaining('escape')] })
  }
})

test.each([
  ['\x1b(Sab : a, b.', 'αβ : α, β.'],
  ['H\x1bb2O', 'H₂O'],
  ['m\x1bp2.', 'm².'],
  [`\x1b$1${runOf('河流')}, ${runOf('桥梁')}.`, '河流, 桥梁.'],
])('ASCII with no escape before it in %j is kept and reported', (bytes, text) => {
  expect(decode(bytes).text).toBe(text)
  expect(decode(bytes).notes[0]).toContain('no escape back to ASCII')
})

test('a gap among the letters of an alphabet is invalid', () => {
  expect(decode('\x1b(SaCb').text).toBe('α\ufffdβ')
})

needs('../shared')('in real runs, 99 lost bytes in 100 cost one character, and all are reported', () => {
  const lines = data('marc8-lines/test_marc8.txt').toString('latin1')
  const costs = []
  for (const [, run] of lines.matchAll(/\x1b\$1([!-~]+)\x1b/g)) {
    const whole = [...decode(eastAsian(run)).text]
    for (let at = 0; at < run.length; at++) {
      const { text, notes } = decode(eastAsian(without(run, at)))
      expect(notes).not.toEqual([])
      costs.push([...text].filter((character, index) => character !== whole[index]).length)
    }
  }
  expect(costs.length).toBeGreaterThan(9000)
  expect(costs.filter((cost) => cost === 1).length / costs.length).toBeGreaterThan(0.99)
})

test.each(['$B', '$@', '(J'])('the escape %s of ISO-2022-JP is reported, and that encoding named', (sequence) => {
  expect(decode(`\x1b${sequence}F|K\\\x1b(B`).notes[0]).toMatch(/^MARC-8 has no escape.*iso-2022-jp/)
})

test.each(['$N', '$)C', '(Z'])('the escape %s, to a set that MARC-8 lacks, is reported', (sequence) => {
  expect(decode(`\x1b${sequence}`).notes).toEqual([expect.stringMatching(/^MARC-8 has no escape/)])
})
