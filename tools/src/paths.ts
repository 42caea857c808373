import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The project's root. */
export const root = fileURLToPath(new URL('../..', import.meta.url))

/** The real records and code lists, which lie beside the project and are not part of it. */
export const shared = join(root, '..', 'shared')

export const marcBin = join(root, 'packages/cli/bin/marc.js')
