// Most records are tags, text and the five entities, and nothing else. Those are parsed here, several times as fast as
// by the library, which gets whatever this declines.
import { ENTITIES, FORBIDDEN } from './escape.ts'
import { inUsualCase } from './markup.ts'
import type { XmlElement } from './tree.ts'

/** What stands between `<` and `>` in a start tag: a name, the attributes, and perhaps the slash of an empty element. */
const START_TAG = /^(?:[a-z]\w*:)?([a-z]\w*)((?: [a-z]\w*="[^"<&\t\n]*")*) ?(\/?)$/i
const ATTRIBUTE = / (\w+)="([^"]*)"/g
const OTHER_REFERENCE = /&(?!(?:amp|lt|gt|quot|apos);)/

function unescaped(text: string): string {
  return text.includes('&') ? text.replace(/&(\w+);/g, (whole, name: string) => ENTITIES.get(name) ?? whole) : text
}

/** Nothing if one is repeated, or declares a namespace. */
function attributesIn(text: string): Map<string, string> | undefined {
  const attributes = new Map<string, string>()
  ATTRIBUTE.lastIndex = 0
  for (let found = ATTRIBUTE.exec(text); found; found = ATTRIBUTE.exec(text)) {
    if (attributes.has(found[1]) || found[1] === 'xmlns') return undefined
    attributes.set(found[1], found[2])
  }
  return attributes
}

/** The element that is all of this text, whose lines end in line feeds. Nothing unless it is plain and well-formed. */
export function plainElement(xml: string): XmlElement | undefined {
  if (OTHER_REFERENCE.test(xml) || xml.search(FORBIDDEN) >= 0) return undefined
  const top: XmlElement['children'] = []
  const open = [{ endTag: '', children: top }]
  for (let at = 0; at < xml.length; ) {
    const start = xml.indexOf('<', at)
    const end = xml.indexOf('>', start)
    if (start < 0 || end < 0) return undefined
    const { endTag, children } = open[open.length - 1]
    if (start > at) children.push(unescaped(xml.slice(at, start)))
    const tag = xml.slice(start + 1, end)
    at = end + 1
    if (endTag && tag === endTag) {
      open.pop()
      continue
    }
    const parts = START_TAG.exec(tag)
    const attributes = parts && attributesIn(parts[2])
    if (!parts || !attributes) return undefined
    const element: XmlElement = { name: inUsualCase(parts[1]), attributes, children: [] }
    children.push(element)
    if (!parts[3]) open.push({ endTag: `/${tag.split(' ', 1)[0]}`, children: element.children })
  }
  return open.length === 1 && top.length === 1 && typeof top[0] !== 'string' ? top[0] : undefined
}
