// Temporary files that must not outlive the process, even if a signal ends it.
import { rmSync } from 'node:fs'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const paths = new Set<string>()

function removeAll(): void {
  for (const path of paths) removeTemporary(path)
}

function onSignal(signal: NodeJS.Signals): void {
  // A program with its own handler decides for itself whether it ends.
  if (process.listenerCount(signal) > 1) return
  removeAll()
  process.kill(process.pid, signal)
}

/** Removes this file when the process ends, unless `removeTemporary` does so first. */
export function markTemporary(path: string): void {
  if (paths.size === 0) {
    process.on('exit', removeAll)
    for (const signal of SIGNALS) process.on(signal, onSignal)
  }
  paths.add(path)
}

export function removeTemporary(path: string): void {
  rmSync(path, { force: true })
  paths.delete(path)
  if (paths.size > 0) return
  process.off('exit', removeAll)
  for (const signal of SIGNALS) process.off(signal, onSignal)
}

/** A name that no other file has. */
export const uniqueName = (): string => `.marc-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`
