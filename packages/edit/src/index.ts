/**
 * Edits, recipes, match keys and merging.
 * @module main
 */

export type {
  AddEdit,
  CopyEdit,
  DeleteEdit,
  Edit,
  EditGroup,
  EditOptions,
  EditValues,
  MoveEdit,
  ReplaceEdit,
  SetEdit,
  TranslateEdit,
} from './edit.ts'
export { compileEdits, type Editor, type EditorOptions } from './editor.ts'
export * from './matching/index.ts'
export { parseRecipe, type RecipeOptions } from './recipe.ts'
