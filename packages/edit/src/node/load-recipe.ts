import { readFile } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import { MarcError } from '@marc/core'
import { TranslationMap } from '@marc/extract'
import { type LoadMapOptions, loadMap } from '@marc/extract/node'
import type { Edit } from '../edit.ts'
import { parseRecipe } from '../recipe.ts'

/** Where a recipe's maps are found. */
export interface LoadRecipeOptions extends LoadMapOptions {
  /** Folders to look in for `translation_maps/`, after the recipe's own. */
  searchPath?: readonly string[]
  /** The file's bytes, if they have been read already. A pipe gives them only once. */
  content?: Uint8Array
}

async function readRecipe(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path)
  } catch (cause) {
    const message = cause instanceof Error ? cause.message : String(cause)
    const reason = message.startsWith('ENOENT') ? 'no such file. Check the path' : message
    throw new MarcError('bad-recipe', `${path}: ${reason}`, {}, { cause })
  }
}

/** Reads a recipe and the maps that it names, which are found as those of rules are. A mistake throws, with its line. */
export async function loadRecipe(path: string, options: LoadRecipeOptions = {}): Promise<Edit[]> {
  options.onFile?.(resolve(path))
  const bytes = options.content ?? (await readRecipe(path))
  // Parsing cannot wait for a file, so a first pass finds out which maps to load.
  const names = new Set<string>()
  const noteName = (name: string): TranslationMap => {
    names.add(name)
    return new TranslationMap()
  }
  const edits = parseRecipe(bytes, { name: path, maps: noteName })
  if (!names.size) return edits

  const searchPath = [dirname(path), ...(options.searchPath ?? [])]
  const outcomes = new Map<string, unknown>()
  for (const name of names) outcomes.set(name, await loadMap(name, searchPath, options).catch((error) => error))
  const loadedMap = (name: string): TranslationMap => {
    const outcome = outcomes.get(name)
    if (outcome instanceof TranslationMap) return outcome
    throw outcome
  }
  return parseRecipe(bytes, { name: path, maps: loadedMap })
}
