import { marc8 } from '@marc/marc8'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { latin1 } from '../../../test/support/records.ts'
import { decode } from '../src/decode.ts'

/** The text, unless there is anything to report. */
function carefully(bytes) {
  let isSound = true
  const onDamage = () => {
    isSound = false
    return ''
  }
  const text = decode(bytes, onDamage, onDamage)
  return isSound ? text : undefined
}

function byKernel(bytes) {
  const utf8 = marc8.toUtf8(bytes)
  return utf8 && Buffer.from(utf8).toString()
}

const ESCAPES = 's g b p (B (N ,S )Q )!E -3 (2 $1 $,1 $)1 ( $ (1 $B (Z'.split(' ').map((rest) => `\x1b${rest}`)
const REFERENCES = '& &# &#x &#xE9; &#X1f600; &#x301; &#x1E; &#xD83D;&#xDE00; &#x1234567; &#x110000;'.split(' ')
const OTHERS = [...' a1!\x1e\x1f\n\x7f\x88\x8d\xa0\xa1\xe2\xe3\xeb\xec\xfa\xfb', '!0a', '!# ', '\xa1\xb0\xe1']

test('the kernel gives the careful text or declines, whatever stands at any place in a vector', () => {
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...OTHERS), weight: 6 },
    fc.constantFrom(...ESCAPES),
    fc.constantFrom(...REFERENCES),
    fc.nat(255).map(String.fromCharCode),
  )
  let decoded = 0
  const property = fc.property(fc.nat(33), fc.array(piece, { maxLength: 8 }), (before, pieces) => {
    const bytes = latin1(`${'x'.repeat(before)}${pieces.join('')}`)
    const text = byKernel(bytes)
    if (text === undefined) return
    decoded++
    expect(text).toBe(carefully(bytes))
  })
  fc.assert(property, { seed: 1, numRuns: 10_000 })
  expect(decoded).toBeGreaterThan(3000)
})

test.each(['Écluse', 'T\u0361Svetaeva', 'Реки', 'Ελλάδα', 'שלום', 'كتاب', '中国 地图', 'H₂O', '😀'])(
  'it decodes %s',
  (word) => {
    const text = word.normalize('NFD')
    expect(byKernel(marc8.encode(`00\x1fa${text}`, String))).toBe(`00\x1fa${text}`)
  },
)

test('a charset that is copied with another decode is not bypassed', () => {
  expect({ ...marc8, decode: () => 'mine' }.toUtf8(latin1('a'))).toBeUndefined()
})
