// The main thread would finish a small file before a worker has started. With a gate, it waits until one is at work.
import { threadId } from 'node:worker_threads'

export default (_registry, { gate, failAt, killsWorker }, { count, report }) => {
  const seen = []
  function meet() {
    if (!threadId) return Atomics.wait(gate, 0, 0, 30_000)
    Atomics.store(gate, 0, 1)
    Atomics.notify(gate, 0)
    if (killsWorker) process.exit(1)
  }
  function transform(record) {
    const { number, position, input } = record.source
    if (gate) meet()
    if (number === failAt) throw new Error(`failed at ${record.id}`)
    if (number % 1000 === 0) report({ code: 'round', action: 'lossy', message: 'A round number' })
    count('records', 1)
    seen.push({ number, position, input, threadId })
    return number % 5 ? record : undefined
  }
  return { transform, collect: () => seen.splice(0) }
}
