export { RunCursor } from './cursor.ts'
export { Kernel, type Progress } from './kernel.ts'
export { KernelReader, type RunText } from './reading.ts'
export { encodeByKernel, type WaysToWrite } from './writing.ts'
