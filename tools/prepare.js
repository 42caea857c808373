// Builds the packages when npm installs the project from a git URL.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'

// A global install from git would succeed and leave a link to npm's temporary clone, which is then deleted.
if (process.env.npm_config_global === 'true' && process.cwd().includes('git-clone')) {
  console.error('npm cannot install this project globally from a git URL. Do it in two steps:')
  console.error('  npm pack <the git URL>\n  npm install -g ./marc-toolkit-*.tgz')
  process.exit(1)
}

function run(...args) {
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exit(1)
}

const folders = readdirSync('packages').map((name) => `packages/${name}`)
run('tools/kernels.js', ...folders)
run(createRequire(import.meta.url).resolve('typescript/bin/tsc'), '-b')
run('tools/bundle.js', ...folders)
