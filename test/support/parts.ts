import { RecordReader } from '@marc/core/codec'
import { expect } from 'vitest'
import { readAll, registry } from './records.ts'

/** What reading gives, as lines to compare. `cuts` are the starts of further parts, and `size` that of the chunks. */
function outcome(bytes, options, { cuts = [], size = bytes.length } = {}) {
  const found = []
  const onProblem = ({ code, action, record, offset, message }) => found.push({ code, action, record, offset, message })
  const starts = [0, ...cuts]
  let number = 0
  try {
    for (const [index, offset] of starts.entries()) {
      const end = starts[index + 1] ?? bytes.length
      const part = cuts.length ? { head: bytes.subarray(0, 65536), offset, last: end === bytes.length } : undefined
      const reader = new RecordReader({ registry, onProblem, ...options }, part)
      for (let at = offset; at < end; at += size) reader.push(bytes.subarray(at, Math.min(end, at + size)))
      reader.push()
      reader.number = number
      for (let record = reader.take(); record; record = reader.take()) found.push(String(record))
      number = reader.number
    }
  } catch (error) {
    found.push(`${error.code}: ${error.message}`)
  }
  return found
}

/** As `readAll`, having checked that single bytes give the same, and so do parts cut at every boundary. */
export function readInEveryWay(input, options) {
  const bytes = Buffer.from(input)
  const search = registry.codec(options.format).boundaries?.(bytes)
  const found = typeof search === 'function' ? Array.from(bytes, (_, from) => search(bytes, from)) : []
  const cuts = [...new Set(found)].filter((at) => at > 0)
  const whole = outcome(bytes, options)
  expect(outcome(bytes, options, { size: 1 }), 'in single bytes').toEqual(whole)
  expect(outcome(bytes, options, { cuts }), 'in parts').toEqual(whole)
  return readAll(bytes, options)
}
