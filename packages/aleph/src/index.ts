export { oaiMarc } from './oai-marc.ts'
export { aleph } from './sequential.ts'
