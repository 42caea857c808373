// Gives every part of a file the sample of the whole, so that shards and threads choose the same encoding.
import type { Part, Sample } from '@marc/core'
import { Sampler } from '@marc/core/codec'
import { fileChunks } from './chunks.ts'

/** The same bytes. `onSample` is called, and awaited, before the first that is not UTF-8 is passed on. */
export async function* sampled(
  chunks: AsyncIterable<Uint8Array>,
  onSample: (sample: Sample) => unknown,
): AsyncGenerator<Uint8Array> {
  const sampler = new Sampler()
  let isAnnounced = false
  const announced = async (bytes: Uint8Array): Promise<Uint8Array> => {
    if (sampler.sample && !isAnnounced) {
      isAnnounced = true
      await onSample(sampler.sample)
    }
    return bytes
  }
  try {
    for await (const chunk of chunks) yield await announced(sampler.push(chunk))
  } catch (error) {
    yield await announced(sampler.end())
    throw error
  }
  yield await announced(sampler.end())
}

/** Reads a file from its start until the sample is complete. */
async function sampleOfFile(path: string): Promise<Sample | undefined> {
  const sampler = new Sampler()
  for await (const chunk of fileChunks(path)) {
    sampler.push(chunk)
    if (sampler.sample) break
  }
  sampler.end()
  return sampler.sample
}

function isAllUtf8(head: Uint8Array): boolean {
  const sampler = new Sampler()
  return sampler.push(head).length === head.length
}

/**
 * A shard's bytes, with `part.sample` set by the time that it is needed. The file is searched only if its head or the
 * shard has bytes that are not UTF-8, so the shards of a UTF-8 file read nothing but their own.
 */
export async function* withFileSample(
  chunks: AsyncIterable<Uint8Array>,
  part: Part,
  path: string,
): AsyncGenerator<Uint8Array> {
  const findSample = async (): Promise<void> => {
    part.sample = await sampleOfFile(path)
  }
  if (isAllUtf8(part.head)) return yield* sampled(chunks, findSample)
  await findSample()
  yield* chunks
}
