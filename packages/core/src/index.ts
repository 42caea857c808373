/**
 * The record model, the contracts, the registry, and reading and writing.
 * @module main
 */

export type {
  Charset,
  CharsetFamily,
  Codec,
  DecodeContext,
  Decoder,
  Detail,
  EncodeContext,
  Encoder,
  Part,
  Plugin,
  PluginNames,
  Run,
  Sample,
} from './contract.ts'
export type { Field, PlainControlField, PlainDataField, PlainField, Subfield, SubfieldSelector } from './field.ts'
export { ControlField, DataField } from './field.ts'
export { describePlace, MarcError, type Place, type Problem, type ProblemOptions } from './problem.ts'
export { type Chunk, decodeStream, parse, read, type Source } from './read.ts'
export type { ReadOptions } from './reader.ts'
export { type FieldFor, MarcRecord, type PlainRecord } from './record.ts'
export { Registry, registry } from './registry.ts'
export type { Selector } from './selector.ts'
export type { RecordSource } from './store.ts'
export type { StructuralError } from './structure.ts'
export { encodeStream, serialize, stringify, write } from './write.ts'
export type { WriteOptions } from './writer.ts'
