import { read as readStream } from '@marc/core'
import { iso2709 } from '@marc/iso2709'
import { describe, expect, test } from 'vitest'
import {
  chunks,
  collect,
  digits,
  latin1,
  lines,
  readAll,
  registry,
  utf8AsLatin1,
} from '../../../test/support/records.ts'
import { damaged, FAULTS, FT, insert, patch, RT, remove, wrap } from './damage.ts'

const FIELDS = ['001 odd', '100 1 $aRuiz, Zoé', '245 10$aÉtudes on the tides$cZoé Ruiz', '650  0$aRivers']
const inBytes = (fields) => fields.map((line) => utf8AsLatin1(line).replaceAll('$', '\x1f'))
const write = (fields, ...faults) => damaged(inBytes(fields), ...faults)
const [before, sound, after] = [write(['001 before']), write(FIELDS), write(['001 after'])]
const read = (text, options?) => readAll(latin1(text), options)
const among = (odd) => read(before + odd + after)
const summary = ({ problems }) => problems.map(({ code, action, record }) => `${code} ${action} ${record}`)
const EVERY_FAULT = Object.values(FAULTS).flatMap(Object.entries)

describe.each(EVERY_FAULT)('a record with %s', (_, fault) => {
  const odd = write(FIELDS, fault)

  test('is read whole, and the repair is reported', () => {
    const { records, problems } = among(odd)
    expect(records.map(lines)).toEqual([['001 before'], FIELDS, ['001 after']])
    expect(records[1].leader).toMatch(/^.{5}cam a22.{5}7i 4500$/)
    expect(new Set(problems.map(({ action, record }) => `${action} ${record}`))).toEqual(new Set(['repaired 2']))
    expect(problems.map(({ code }) => code)).not.toContain('missing-data')
  })

  test('is detected at the start of a file', () => {
    expect(iso2709.sniff(latin1(odd))).toBe(true)
  })

  test('is found after a record that is cut anywhere', () => {
    for (let length = 2; length < sound.length - 2; length++) {
      expect([length, read(sound.slice(0, length) + odd, { format: iso2709 }).records.map(lines)]).toEqual([
        length,
        [FIELDS],
      ])
    }
  })
})

test.each([
  [FAULTS.leader['a leader without its last byte'], FAULTS.directory['the entry map 5600']],
  [FAULTS.leader['a leader with a byte at its end'], FAULTS.fields['lengths counted in characters']],
  [FAULTS.leader['a false entry map'], FAULTS.fields['a doubled terminator that is not counted']],
  [FAULTS.directory['no directory terminator'], FAULTS.directory['zeros for every entry']],
  [FAULTS.directory['an entry of zeros'], FAULTS.fields['lengths counted in characters']],
  [FAULTS.directory['an entry of zeros'], FAULTS.leader['a leader without its last byte']],
  [FAULTS.directory['an entry of zeros'], FAULTS.end['no record terminator']],
  [FAULTS.fields['a terminator lost'], { end: `   ${RT}` }],
  [FAULTS.directory['zeros for every entry'], { leader: () => ' '.repeat(24) }],
  [FAULTS.directory['blanks before the numbers'], FAULTS.end['no record terminator']],
  [FAULTS.directory['blanks after the entries'], FAULTS.end['no record terminator']],
  [FAULTS.lines['lines of 80 bytes and CRLF'], FAULTS.fields['lengths counted in characters']],
  [
    FAULTS.lines['lines of 72 bytes and LF'],
    FAULTS.leader['a leader without position 8'],
    FAULTS.end['no record terminator'],
  ],
])('a file in which every record has several faults is read whole (%#)', (...faults) => {
  expect(read(write(FIELDS, ...faults).repeat(3)).records.map(lines)).toEqual([FIELDS, FIELDS, FIELDS])
})

test.each(['6am^a', '^^^^a', '00000'])('%s in leader/05-09 is no fault', (codes) => {
  const odd = patch(patch(write(['001 odd', '245 10$aTide']), 5, codes), 17, '000')
  expect(read(odd)).toMatchObject({ ids: ['odd'], problems: [] })
  expect(read(sound.slice(0, 100) + odd).ids).toEqual(['odd'])
})

describe('line ends', () => {
  test.each([1, 7, 24, 64, 80, 132])('are taken out of a file that is wrapped as a whole at %i', (width) => {
    for (const lineEnd of ['\n', '\r\n']) {
      expect(read(wrap(sound.repeat(9), width, lineEnd)).records.map(lines)).toEqual(Array(9).fill(FIELDS))
    }
  })

  test.each([40, 64, 72, 80])('do not make a cut record pass for whole in a file that is wrapped at %i', (width) => {
    const long = write([...FIELDS, ...Array(8).fill('653   $aTides')])
    for (const lineEnd of ['\n', '\r\n']) {
      for (let length = 6; length < long.length - 2; length++) {
        const { ids, problems } = read(wrap(before + long.slice(0, length) + after, width, lineEnd))
        const skips = problems.filter(({ action }) => action === 'skipped')
        expect([length, ids, skips.length]).toEqual([length, ['before', 'after'], 1])
      }
    }
  })

  test.each([
    ['sound', {}],
    ['counted in characters', FAULTS.fields['lengths counted in characters']],
    ['wrapped', FAULTS.lines['lines of 80 bytes and CRLF']],
  ])('stay in the text of a record that is %s', (_, fault) => {
    const fields = [...FIELDS, '500   $aOne line\nand another']
    expect(lines(among(write(fields, fault)).records[1])).toEqual(fields)
  })
})

describe('the directory', () => {
  test('may give a field five digits of length, and that is reported', () => {
    const fields = ['001 odd', `505 0 $a${'long '.repeat(2100)}`, '650  0$aRivers']
    const { records, problems } = among(write(fields))
    expect(lines(records[1])).toEqual(fields)
    expect(problems).toMatchObject([{ code: 'bad-directory', action: 'repaired', tag: '505' }])
  })

  test('may leave a field out, which is dropped and quoted', () => {
    const { records, problems } = among(
      write(FIELDS, { directory: (entries) => entries.toSpliced(1, 1).join('') + FT }),
    )
    expect(lines(records[1])).toEqual(FIELDS.toSpliced(1, 1))
    expect(problems).toMatchObject([{ code: 'bad-directory', message: expect.stringContaining('Ruiz, Zo') }])
  })

  test('may list a field twice', () => {
    const odd = write(FIELDS, { directory: (entries) => entries.join('') + entries[3] + FT })
    expect(lines(among(odd).records[1])).toEqual([...FIELDS, FIELDS[3]])
  })

  test('gives no false tag when it has lost a byte', () => {
    for (let at = 24; at < sound.indexOf(FT); at++) {
      const found = among(remove(sound, at)).records.slice(1, -1)
      for (const record of found) expect([at, lines(record)]).toEqual([at, FIELDS])
    }
  })

  test('gives no field to the wrong tag when it has lost its last entry and its terminator', () => {
    expect(summary(among(remove(sound, sound.indexOf(FT) - 11, 12)))).toEqual(['bad-directory skipped 2'])
  })

  test('shows by its lengths which field holds an extra terminator, though its offsets are stale', () => {
    const fields = ['001 odd', '245 10$aCafé', `999   $aE0${FT}  $aquay`, '999   $aLast']
    const { records, codes } = among(write(fields, FAULTS.fields['lengths counted in characters']))
    expect(lines(records[1])).toEqual(fields)
    expect(codes).toContain('bad-character')
  })
})

describe('a field that is shorter than its entry', () => {
  const shortened = sound.replace(' on the', '')

  test.each([
    ['as it was', shortened],
    ['computed anew', patch(shortened, 0, digits(shortened.length, 5))],
  ])('may have lost data, and is named, with the record length %s', (_, odd) => {
    const { records, problems } = among(odd)
    expect(records[1].get('245').get('a')).toBe('Études tides')
    expect(problems).toMatchObject([
      { code: 'missing-data', tag: '245', message: expect.stringMatching(/245 is 7 bytes shorter.*may be missing/) },
    ])
  })

  test('is named too where the loss takes a terminator, and the record is skipped', () => {
    expect(among(remove(sound, sound.indexOf('Ruiz'), 20)).problems).toMatchObject([
      { action: 'skipped', id: 'odd', tag: '100', message: expect.stringContaining('may be missing') },
    ])
  })

  test.each([
    ['the next offset agrees with the field', patch(sound, 24 + 12 + 3, '0099')],
    ['most fields are off', write(FIELDS, { size: (field) => field.length + (field.includes('\x1f') ? 2 : 0) })],
    ['it was recoded', Buffer.from(sound, 'latin1').toString()],
  ])('has a stale length if %s', (_, odd) => {
    const { ids, codes } = among(odd)
    expect(ids).toContain('odd')
    expect(codes).toContain('bad-directory')
    expect(codes).not.toContain('missing-data')
  })
})

describe('between records', () => {
  const JUNK = [
    'junk',
    '12',
    '2024-01-05 export ends',
    '12345 records exported',
    '<p>Not found</p>',
    `a${RT}b\x80\x01c`,
  ]

  test.each(JUNK)('%j takes no record number', (junk) => {
    const { records, problems } = read(junk + before + junk + sound.slice(0, -1) + junk + after + junk, {
      format: iso2709,
    })
    expect(records.map(({ id, source }) => `${id} ${source.number}`)).toEqual(['before 1', 'odd 2', 'after 3'])
    const stray = problems.filter(({ code }) => code !== 'bad-length')
    expect(stray.map(({ code, action, record, raw }) => [code, action, record, Buffer.from(raw)])).toEqual(
      Array(4).fill(['stray-bytes', 'repaired', undefined, latin1(junk)]),
    )
    expect(stray[1].offset).toBe(junk.length + before.length)
  })

  test.each(['0', '007', '12345', '20240105', '00012\r\n00013\r\n', `${'0'.repeat(40)}17\n`])(
    'the digits %j are stray bytes',
    (junk) => {
      const found = read(junk + before + junk + sound + junk + after)
      expect(found.records.map(({ id, source }) => `${id} ${source.number}`)).toEqual(['before 1', 'odd 2', 'after 3'])
      expect(found.codes).toEqual(Array(3).fill('stray-bytes'))
    },
  )

  test.each([
    ['0', 'truncated-record'],
    ['12345', 'truncated-record'],
    ['12345\n', 'stray-bytes'],
    ['123456', 'stray-bytes'],
  ])('the digits %j at the end of the input are reported as %s', (end, code) => {
    expect(read(before + end).codes).toEqual([code])
  })

  test('a cut record whose leader has only digits is a skipped record', () => {
    const cut = patch(patch(sound, 5, '0000000'), 17, '000').slice(0, 50)
    expect(summary(among(cut))).toEqual(['truncated-record skipped 2'])
  })

  test('the tail of a record is a skipped record', () => {
    for (let at = 3; at < sound.length - 2; at++) {
      const found = among(sound.slice(at))
      expect([at, found.ids, summary(found)]).toEqual([at, ['before', 'after'], [expect.stringMatching(/skipped 2$/)]])
    }
  })

  test('two cut records are two skips', () => {
    expect(summary(among(sound.slice(0, 90) + sound.slice(0, 50)))).toEqual([
      'truncated-record skipped 2',
      'truncated-record skipped 3',
    ])
  })

  test('a cut record does not swallow one that ends just where it should have', () => {
    expect(read(sound.slice(0, -after.length) + after).ids).toEqual(['after'])
  })

  test('a record terminator put into a field does not end the record', () => {
    expect(among(insert(sound, sound.indexOf('tides'), RT)).records[1].get('650').value).toBe('Rivers')
  })
})

describe('binary that was saved as UTF-16', () => {
  const littleEndian = Buffer.from(`\ufeff${sound}${after}\r\n`, 'utf16le')

  test.each([
    ['little-endian', littleEndian],
    ['big-endian', Buffer.from(littleEndian).swap16()],
    ['without its mark', littleEndian.subarray(2)],
    ['after a line of text', Buffer.from(`\ufeff\r\nЭкспорт 2024\r\n${sound}`, 'utf16le')],
    ['with letters that have the bytes of both terminators', Buffer.from(`\ufeff${sound}ệ”${after}`, 'utf16le')],
  ])('is refused with the cause and a way out: %s', (_, bytes) => {
    for (const format of [undefined, iso2709])
      expect(() => readAll(bytes, { format })).toThrow(/UTF-16.*PowerShell.*-o FILE/)
  })

  test('is refused as such though it is over the limit for a record', () => {
    expect(() => readAll(Buffer.concat(Array(50).fill(littleEndian)), { maxRecordBytes: 1000 })).toThrow('PowerShell')
  })

  test.each([1, 200])('is skipped where sound records follow %i copies of it, in any chunks', async (copies) => {
    const input = Buffer.concat([...Array(copies).fill(littleEndian), latin1(before + after)])
    for (const size of [7, input.length]) {
      const problems = []
      const onProblem = (problem) => problems.push(problem)
      const records = await collect(readStream(chunks(input, size), { registry, onProblem }))
      expect(records.map(({ id }) => id)).toEqual(['before', 'after'])
      expect(summary({ problems })).toEqual(['saved-as-utf16 skipped 1'])
    }
  })

  test('is skipped where it was added to a sound file', () => {
    expect(summary(among(littleEndian.toString('latin1')))).toEqual(['saved-as-utf16 skipped 2'])
  })
})
