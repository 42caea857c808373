// Which format a run writes: the one that --to names, else the one that -o's extension names, else the command's own.
import { extname, resolve } from 'node:path'
import type { Codec } from '@marc/core'
import type { Plugins } from '../plugins.ts'
import type { Preparation } from './job.ts'

export interface OutputFormat {
  /** `text` is a report for people. */
  name: string
  /** Set where the output is records. */
  codec?: Codec
  /** Whether neither --to nor the output's name chose it. */
  isFallback: boolean
}

interface OutputFlags {
  to?: string
  output?: string
}

/** The extension of an output's name, in small letters and without any `.gz`. */
export const extensionOf = (path = ''): string => extname(path.toLowerCase().replace(/\.gz$/, ''))

/** One of a command's own formats, each of which is also its extension. The first is the default. */
export function namedFormat<Name extends string>(
  { to, output }: OutputFlags,
  ...names: Name[]
): OutputFormat & { name: Name } {
  const chosen = names.find((name) => (to ? name === to : extensionOf(output) === `.${name}`))
  return { name: chosen ?? names[0], isFallback: !chosen }
}

/** A format of records. */
export async function recordFormat(
  { to, output }: OutputFlags,
  plugins: Plugins,
  fallback: () => Promise<Codec>,
): Promise<OutputFormat & { codec: Codec }> {
  let chosen: Codec | undefined
  if (to) chosen = await plugins.codec(to)
  else if (output && extensionOf(output)) chosen = await plugins.codecForPath(output)
  const codec = chosen ?? (await fallback())
  return { name: codec.name, codec, isFallback: !chosen }
}

/** The input's format, unless the flags say otherwise. An extension that it shares with others does not, nor its own name. */
export async function sameFormat(
  flags: OutputFlags,
  { inputs, plugins, inputFormat }: Preparation,
): Promise<OutputFormat & { codec: Codec }> {
  const format = await recordFormat(flags, plugins, inputFormat)
  if (flags.to) return format
  const own = await inputFormat()
  const isOwnName = !!flags.output && flags.output !== '-' && resolve(flags.output) === resolve(inputs[0].path)
  const fits =
    (isOwnName || own.extensions?.includes(extensionOf(flags.output))) && !own.cannotCarry?.includes('marc-structure')
  return fits ? { name: own.name, codec: own, isFallback: false } : format
}
