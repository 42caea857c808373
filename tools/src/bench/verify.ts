// Checks that both sides of a contest did the same work.
import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { join } from 'node:path'
import { Registry } from '@marc/core'
import { pack } from '@marc/core/codec'
import { iso2709 } from '@marc/iso2709'
import { json } from '@marc/json'
import { marc8 } from '@marc/marc8'
import { readFile } from '@marc/node'
import { marcxml } from '@marc/xml'
import type { Contest } from './contests.ts'
import { run } from './measure.ts'

const registry = new Registry().register(iso2709, marcxml, json, marc8)

/** yaz leaves MARC-8's character references as they are. */
const expanded = (text: string): string =>
  text.replace(/&#x([\da-f]{1,6});/gi, (_, hex) => String.fromCodePoint(Number.parseInt(hex, 16)))

async function digest(path: string, sorts = false): Promise<{ records: number; hash: string }> {
  const hash = createHash('sha1')
  let records = 0
  for await (const record of readFile(path, { registry, onProblem() {} })) {
    const packed = pack(sorts ? record.sort() : record)
    const text = packed
      ? packed.tags + Buffer.from(packed.bytes.subarray(0, packed.starts.at(-1))).toString()
      : record.fields.join()
    hash.update(expanded(text))
    records++
  }
  return { records, hash: hash.digest('hex') }
}

async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha1')
  for await (const chunk of createReadStream(path)) hash.update(chunk)
  return hash.digest('hex')
}

async function countLines(path: string): Promise<number> {
  let lines = 0
  for await (const chunk of createReadStream(path))
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++
  return lines
}

export async function agrees(
  { ours, theirs, check }: Contest,
  input: string,
  folder: string,
): Promise<boolean | undefined> {
  if (!check) return undefined
  const [a, b] = [join(folder, 'ours'), check === 'input' || check === 'lines' ? input : join(folder, 'theirs')]
  run(ours, a)
  if (b !== input) run(theirs, b)
  if (check === 'text') return (await hashOf(a)) === (await hashOf(b))
  if (check === 'lines') return (await countLines(a)) >= (await digest(b)).records
  if (check === 'count') return (await digest(a)).records === (await digest(b)).records
  const sorts = check === 'sorted'
  return (await digest(a, sorts)).hash === (await digest(b, sorts)).hash
}
