export { dcJson, oaiDc, srwDc } from './codecs.ts'
export { toDublinCore } from './crosswalk.ts'
