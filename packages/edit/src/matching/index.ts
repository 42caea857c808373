export { matchKeys } from './keys.ts'
export { type OverlayOptions, overlay } from './overlay.ts'
export { ranks } from './ranks.ts'
