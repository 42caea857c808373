export { dcJson, dublinCoreCodecs, oaiDc, srwDc } from './codecs.ts'
export { type CrosswalkRules, crosswalk, toDublinCore } from './crosswalk.ts'
export type { DublinCore, DublinCoreElement } from './elements.ts'
export { fromDublinCore } from './to-marc.ts'
