// The library's side of the benchmark: node ours.js touch|edit FILE
import { DataField, type MarcRecord } from '@marc/core'
import { iso2709 } from '@marc/iso2709'
import { readFile, writeFile } from '@marc/node'

const [work, path] = process.argv.slice(2)
const records = readFile(path, { format: iso2709 })

async function* edited(): AsyncGenerator<MarcRecord> {
  for await (const record of records) {
    const title = record.get('245')
    if (title instanceof DataField) title.subfields[0].value += ' [edited]'
    yield record
  }
}

if (work === 'edit') await writeFile(process.stdout, edited(), { format: iso2709 })
else {
  let characters = 0
  for await (const record of records) {
    for (const field of record.fields)
      if ('subfields' in field) for (const { value } of field.subfields) characters += value.length
  }
  console.log(characters)
}
