// The JavaScript peers' side of the benchmark: node peers.js touch|edit|parse FILE
import { once } from 'node:events'
import { createReadStream } from 'node:fs'
import { createRequire } from 'node:module'
import type { Duplex } from 'node:stream'

/** A field is its tag, its indicators, and then codes and values in turn. */
interface MarcjsRecord {
  fields: string[][]
  as(format: string): string
}

const [work, path] = process.argv.slice(2)

function marcjsRecords(): AsyncIterable<MarcjsRecord> {
  const { Marc }: { Marc: { createStream(format: string, kind: string): Duplex } } = createRequire(import.meta.url)(
    'marcjs',
  )
  return createReadStream(path).pipe(Marc.createStream('Iso2709', 'Parser'))
}

if (work === 'parse') {
  let rest = ''
  for await (const chunk of createReadStream(path, { encoding: 'utf8' })) {
    const lines = (rest + chunk).split('\n')
    rest = lines.pop() ?? ''
    for (const line of lines) JSON.parse(line)
  }
} else if (work === 'edit') {
  for await (const record of marcjsRecords()) {
    const title = record.fields.find(([tag]) => tag === '245')
    if (title) title[3] += ' [edited]'
    if (!process.stdout.write(record.as('iso2709'))) await once(process.stdout, 'drain')
  }
} else {
  let characters = 0
  for await (const { fields } of marcjsRecords()) {
    for (const field of fields) for (let at = 3; at < field.length; at += 2) characters += field[at].length
  }
  console.log(characters)
}
