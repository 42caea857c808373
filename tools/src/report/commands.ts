import { execFileSync } from 'node:child_process'
import { marcBin } from '../paths.ts'

const help = (...command: string[]): string =>
  execFileSync(process.execPath, [marcBin, ...command, '--help'], { encoding: 'utf8' })

/** Every command's own help. */
export function commandsReference(): string {
  const overview = help()
  const listed = /^Commands:\n(.*?)\n\n/ms.exec(overview)?.[1] ?? ''
  const names = [...listed.matchAll(/^ {2}(?!help)(\w+)/gm)].map(([, name]) => name)
  const sections = names.map((name) => `## marc ${name}\n\n\`\`\`text\n${help(name)}\`\`\``)
  return [`\`\`\`text\n${overview}\`\`\``, ...sections].join('\n\n')
}
