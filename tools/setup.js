// Installs and builds whatever is out of date. Silent unless it fails, so that `npm start -s` prints only data.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const text = (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), 'utf8') : '')

function run(command) {
  const PATH = join(root, 'node_modules', '.bin') + delimiter + process.env.PATH
  const env = { ...process.env, PATH, TURBO_TELEMETRY_DISABLED: '1' }
  const child = spawnSync(command, { cwd: root, env, shell: true, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] })
  if (child.status === 0) return
  process.stderr.write(`${child.stdout}${child.stderr}\nSet-up failed at: ${command}\n`)
  process.exit(2)
}

if (text('pnpm-lock.yaml') !== text('node_modules/.pnpm/lock.yaml')) {
  const pnpm = JSON.parse(text('package.json')).packageManager
  run(`npx --yes ${pnpm} install --frozen-lockfile --ignore-scripts --prod=false --config.confirmModulesPurge=false`)
}
run('turbo run build')
