import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readAll } from '../../../test/support/records.ts'
import { plainElement } from '../src/plain-tree.ts'
import { parseElement } from '../src/tree.ts'

const text = fc.constantFrom('x', ' ', '\n', 'é', '>', '&amp;lt;', '&#65;', '&', '\x01', ']]>', '<!--x-->', '<', '</a>')
const attribute = fc.constantFrom(' a="1"', ' b=" >"', ' c=""', " d='1'", ' xmlns="x"', ' p:a="2"', ' e="\t"', ' ')
const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      fc.constantFrom('a', 'p:a', 'd245', 'Leader'),
      fc.array(attribute, { maxLength: 2 }),
      fc.array(fc.oneof({ maxDepth: 2 }, text, tie('element')), { maxLength: 2 }),
    )
    .map(([name, attributes, children]) =>
      children.length
        ? `<${name}${attributes.join('')}>${children.join('')}</${name}>`
        : `<${name}${attributes.join('')}/>`,
    ),
}))

test('whatever the plain parser takes, the library reads the same and without complaint', () => {
  const context = { repaired: (code) => expect.unreachable(code) }
  const taken = fc.sample(element, { seed: 1, numRuns: 3000 }).filter((xml) => plainElement(xml))
  expect(taken.length).toBeGreaterThan(300)
  for (const xml of taken) expect(plainElement(xml)).toEqual(parseElement(xml, false, context))
})

test("a reply with an error and no record gives the server's words", () => {
  expect(() => readAll('<present><error>Set 12 has expired</error></present>')).toThrow(
    /an error \(Set 12 has expired\)/,
  )
})
