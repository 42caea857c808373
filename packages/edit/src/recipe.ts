// A recipe is a list of edits in YAML. Later releases must read it the same, so nothing unknown is passed over.
import { MarcError } from '@marc/core'
import type { MapFinder } from '@marc/extract'
import type { Edit } from './edit.ts'
import { checkEdit, checkEdits } from './editor.ts'
import { checkEach, Mistake, under } from './mistakes.ts'
import { sidesOf } from './parts.ts'
import { RecipeYaml } from './recipe-yaml.ts'
import { isTable } from './shape.ts'
import { checkNames } from './values.ts'

/** What the names in a recipe refer to. */
export interface RecipeOptions {
  /** Finds a translation map by its name, or throws. */
  maps?: MapFinder
  /** What to call the recipe in messages, such as its file's name. */
  name?: string
}

const RECIPE_KEYS = ['steps', 'if', 'name']

/** In a flag, braces are text. In a recipe, `{title}` is a value whose entry in `values` was forgotten. */
function checkValuesGiven(edit: Edit): void {
  if ('steps' in edit) under('steps', () => checkEach(edit.steps, checkValuesGiven))
  else if ('add' in edit) under('add', () => checkNames(edit.add, edit.values))
  else if ('set' in edit) under('set', () => checkNames(sidesOf(edit.set, edit.to, '008/23=o')[1], edit.values))
}

/** A recipe is a group of edits, or just their list. */
function editsIn(content: unknown): Edit[] {
  if (Array.isArray(content) && content.length) {
    checkEdits(content)
    checkEach(content, checkValuesGiven)
    return content
  }
  const keys = isTable(content) ? Object.keys(content) : []
  const stray = keys.find((key) => !RECIPE_KEYS.includes(key))
  if (stray) throw new Mistake(`Unknown key "${stray}". A recipe has "steps", with its edits, "if" and "name"`, [stray])
  if (!keys.includes('steps')) throw new Mistake('Expected "steps:", and under it edits such as "- delete: 9xx"')
  checkEdit(content)
  checkValuesGiven(content)
  return [content]
}

function readEdits(yaml: RecipeYaml): Edit[] {
  try {
    return editsIn(yaml.toData())
  } catch (error) {
    throw error instanceof Mistake ? yaml.errorAt(error.path, error) : error
  }
}

/** Reads a recipe in YAML or JSON, and checks its edits. A mistake throws, with its line. Bytes may be UTF-8, 16 or 32. */
export function parseRecipe(recipe: string | Uint8Array, { maps, name }: RecipeOptions = {}): Edit[] {
  try {
    return readEdits(new RecipeYaml(recipe, maps))
  } catch (error) {
    if (!(error instanceof MarcError)) throw error
    throw new MarcError(error.code, `${name ?? 'Recipe'}, ${error.reason}`, {}, { cause: error })
  }
}
