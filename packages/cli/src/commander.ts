// Commander is CommonJS. Requiring it spares each run the time that Node takes to scan it for an import.
import { createRequire } from 'node:module'
import type * as Commander from 'commander'

const commander: typeof Commander = createRequire(import.meta.url)('commander')

export const { Command, CommanderError, InvalidArgumentError, Option } = commander
export type Command = Commander.Command
export type Option = Commander.Option
