import { cpSync } from 'node:fs'
import { root } from '../support/needs.ts'
import { tool } from '../support/run.ts'

const IGNORED =
  /\/(node_modules|dist|out|\.git|\.turbo|\.temp|cache|api|package-lock\.json|.*\.(tsbuildinfo|built\.ts))$/

/** Makes a git repository of the tree as it stands, with nothing installed or built. */
export function copyTree(folder) {
  cpSync(root, folder, { recursive: true, filter: (path) => !IGNORED.test(`/${path.slice(root.length)}`) })
  const git = (...args) =>
    tool('git', ['-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args], { cwd: folder })
  git('init', '--initial-branch=main')
  git('add', '.')
  git('commit', '--message=A copy')
}
