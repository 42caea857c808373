// A recipe is a list of edits in YAML. Later releases must read it the same, so nothing unknown is passed over.
import { MarcError } from '@marc/core'
import type { MapFinder } from '@marc/extract'
import type { Edit } from './edit.ts'
import { checkEdits } from './editor.ts'
import { Mistake } from './mistakes.ts'
import { RecipeYaml } from './recipe-yaml.ts'

/** What the names in a recipe refer to. */
export interface RecipeOptions {
  /** Finds a translation map by its name, or throws. */
  maps?: MapFinder
  /** What to call the recipe in messages, such as its file's name. */
  name?: string
}

function editsIn(yaml: RecipeYaml): Edit[] {
  const content = yaml.toData()
  const isList = Array.isArray(content)
  if (isList ? !content.length : typeof content !== 'object' || !content)
    throw yaml.errorAt([], new Mistake('Expected "steps:", and under it edits such as "- delete: 9xx"'))
  // The whole recipe is a group of edits, unless it is just their list.
  const edits: unknown[] = isList ? content : [content]
  try {
    if (!isList && !('steps' in content)) checkTopKeys(content)
    checkEdits(edits)
    return edits
  } catch (error) {
    throw error instanceof Mistake ? yaml.errorAt(error.path.slice(isList ? 0 : 1), error) : error
  }
}

function checkTopKeys(content: object): never {
  const stray = Object.keys(content).find((key) => key !== 'if' && key !== 'name')
  if (stray === undefined) throw new Mistake('The recipe has no "steps"')
  throw new Mistake(`Unknown key "${stray}". A recipe has "steps", with its edits under it, "if" and "name"`, [
    0,
    stray,
  ])
}

/** Reads a recipe in YAML or JSON, and checks its edits. A mistake throws, with its line. Bytes may be UTF-8, 16 or 32. */
export function parseRecipe(recipe: string | Uint8Array, { maps, name }: RecipeOptions = {}): Edit[] {
  try {
    return editsIn(new RecipeYaml(recipe, maps))
  } catch (error) {
    if (!(error instanceof MarcError)) throw error
    throw new MarcError(error.code, `${name ?? 'Recipe'}, ${error.reason}`, {}, { cause: error })
  }
}
