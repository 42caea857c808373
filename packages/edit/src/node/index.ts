/**
 * Recipes from files.
 * @module node
 */

export { type LoadRecipeOptions, loadRecipe } from './load-recipe.ts'
