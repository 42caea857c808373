// The kernel for MARC-8, in AssemblyScript.
export { freeMemory } from '../../core/kernel/progress'
export { decode } from './decode'
export { defineCharacter, defineMark } from './tables'
