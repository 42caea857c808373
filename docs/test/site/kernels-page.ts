// The script of a page that reads and converts files, and notes what WebAssembly does meanwhile.
import { parse, Registry } from '@marc/core'
import { RecordReader, RecordWriter } from '@marc/core/codec'
import { Kernel } from '@marc/core/kernel'
import { iso2709 } from '@marc/iso2709'
import { json } from '@marc/json'
import { marc8 } from '@marc/marc8'
import { marcxml } from '@marc/xml'

const registry = new Registry().register(iso2709, marcxml, json, marc8)

/** The records, the problems and the output in each format, as text. */
export function outcome(content: number[]): string {
  const bytes = Uint8Array.from(content)
  const problems = []
  const options = { registry, onProblem: (problem) => problems.push(problem) }
  const records = parse(bytes, options).map((record) => [record, record.source])
  const outputs = registry.codecs.map((format) => {
    const [reader, writer] = [new RecordReader(options), new RecordWriter({ ...options, format })]
    reader.push(bytes)
    reader.push()
    reader.writeTo(writer)
    writer.end()
    return new TextDecoder().decode(writer.output.subarray())
  })
  return JSON.stringify({ records, problems, outputs })
}

/** The outcome, and the name of each function of each kernel that did some of the work. */
export function watchedOutcome(content: number[]): { outcome: string; used: string[] } {
  const used = new Map<Kernel, string[]>()
  const { call } = Kernel.prototype
  Kernel.prototype.call = function (name, ...rest) {
    const progress = call.call(this, name, ...rest)
    if (progress?.count) used.set(this, [...(used.get(this) ?? []), name])
    return progress
  }
  try {
    return { outcome: outcome(content), used: [...used.values()].flatMap((names) => [...new Set(names)]).sort() }
  } finally {
    Kernel.prototype.call = call
  }
}
