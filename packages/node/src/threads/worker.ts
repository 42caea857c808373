// A thread that is offered every batch, and converts those that no other has taken.
import { on } from 'node:events'
import { parentPort, workerData } from 'node:worker_threads'
import { loadModules } from '../task.ts'
import type { Batch, ThreadSetup } from './batch.ts'
import { Converter } from './converter.ts'

const setup: ThreadSetup = workerData
const converter = new Converter(setup, await loadModules(setup.modules, {}))

if (parentPort) {
  const offers: AsyncIterable<Batch[]> = on(parentPort, 'message')
  for await (const [batch] of offers) {
    if (converter.claim(batch)) parentPort.postMessage({ index: batch.index, result: await converter.convert(batch) })
  }
}
