import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { Readable } from 'node:stream'
import { expect, test } from 'vitest'
import { needs } from './support/needs.ts'
import { iso, LEADER, readAll } from './support/records.ts'
import { bin } from './support/run.ts'

const XML = `<collection><record><leader>${LEADER}</leader>`
const JSON_RECORD = `{"leader":"${LEADER}","fields":[{"001":"a"}]}\n`

/** Pipes in a start and then something else without end. */
async function endless(start, repeated) {
  const child = spawn('/usr/bin/time', ['-f', '%M', process.execPath, bin, 'count'], {
    stdio: ['pipe', 'ignore', 'pipe'],
  })
  const piece = repeated.repeat(Math.ceil(65536 / repeated.length))
  const source = Readable.from(
    (function* () {
      yield start
      for (let sent = 0; sent < 4000; sent++) yield piece
    })(),
  )
  source.pipe(child.stdin).on('error', () => source.destroy())
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')])
  return { status, lines: stderr.join('').trim().split('\n') }
}

for (const [what, start, repeated] of [
  ['binary record', iso(['001 a', '500   $ax']).slice(0, -2), 'x'],
  ['directory', '00000nam a2200000 i 4500', '500001000000'],
  ['XML value', `${XML}<controlfield tag="001">`, 'x'],
  ['XML record', XML, '<controlfield tag="001">x</controlfield>'],
  ['XML comment', `${XML}</record><!--`, 'x'],
  ['XML nesting', XML, '<a>'],
  ['XML envelope nesting', `${XML}</record>`, '<a>'],
  ['JSON value', `${JSON_RECORD}{"leader":"`, 'x'],
  ['JSON record', JSON_RECORD.slice(0, -3), ',{"001":"a"}'],
  ['JSON nesting', `${JSON_RECORD}{"leader":`, '['],
  ['JSON array nesting', JSON_RECORD, '['],
  ['.mrk line', `=LDR  ${LEADER}\n=500  `, 'x'],
  ['.mrk record', `=LDR  ${LEADER}\n`, '=001  x\n'],
]) {
  needs('GNU time')(`an endless ${what} is refused in bounded memory`, async () => {
    const { status, lines } = await endless(start, repeated)
    expect([status, lines[0]]).toEqual([2, expect.stringMatching(/over the limit|nested more than 64/)])
    expect(Number(lines.at(-1)) / 1024).toBeLessThan(300)
  })
}

test('an entity bomb is never expanded', () => {
  const entities = Array.from({ length: 30 }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`)
  const bomb = `<!DOCTYPE c [<!ENTITY e0 "ha">${entities.join('')}]>${XML}<controlfield tag="001">&e30;</controlfield></record></collection>`
  expect(readAll(bomb)).toMatchObject({ records: [], codes: ['dtd-entity'] })
})

test('the limit on a record is an option', () => {
  expect(() => readAll(JSON_RECORD, { maxRecordBytes: 50 })).toThrow('over the limit of 50 bytes')
  expect(readAll(JSON_RECORD, { maxRecordBytes: 100 }).ids).toEqual(['a'])
})
