import { Kernel } from '@marc/core/kernel'
import { KERNEL_CODE } from './kernel.built.ts'

export const kernel = /* @__PURE__ */ new Kernel(KERNEL_CODE)
