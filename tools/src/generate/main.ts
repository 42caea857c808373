// npm run generate [-- --check]: writes the tables of characters, codes and definitions.
import { charsetTables } from './charsets.ts'
import { codeLists } from './code-lists.ts'
import { definitionModules } from './definitions/index.ts'
import { emit } from './emit.ts'
import { letterSequences } from './letter-sequences.ts'

emit('npm run generate', [...charsetTables(), letterSequences(), ...codeLists(), ...definitionModules()])
