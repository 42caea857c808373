// Builds the tarballs into out/.
import { execFileSync } from 'node:child_process'
import { readdirSync, rmSync } from 'node:fs'

const run = (program, ...args) =>
  execFileSync(program, args, { stdio: ['ignore', 'ignore', 'inherit'], shell: process.platform === 'win32' })

// The output of a deleted source file would stay in dist or in the build cache, and be packed.
for (const folder of ['out', ...readdirSync('packages').map((name) => `packages/${name}/dist`)]) {
  rmSync(folder, { recursive: true, force: true })
}
process.env.TURBO_FORCE = 'true'
run('node', 'tools/setup.js')
run('pnpm', '-r', '--filter', './packages/*', 'pack', '--pack-destination', 'out')
for (const name of readdirSync('out')) console.log(`out/${name}`)
