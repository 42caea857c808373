// The packages as a user's bundler gives them, in Chromium, under a content security policy with and without WebAssembly.
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import type { Browser } from 'playwright-core'
import { afterAll, expect } from 'vitest'
import { needs } from '../../../test/support/needs.ts'
import { readAll, record, writeAll } from '../../../test/support/records.ts'
import { sample } from '../../../test/support/run.ts'
import { launchChromium } from './browser.ts'
import { outcome } from './kernels-page.ts'

const POLICIES = {
  '/allowed': "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'",
  '/forbidden': "default-src 'none'; script-src 'self'",
}

const [script] = buildSync({
  entryPoints: [fileURLToPath(new URL('kernels-page.ts', import.meta.url))],
  bundle: true,
  platform: 'browser',
  globalName: 'marc',
  write: false,
}).outputFiles

const server = createServer(({ url }, response) => {
  if (url === '/page.js') response.writeHead(200, { 'content-type': 'text/javascript' }).end(script.text)
  else if (url in POLICIES) {
    response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': POLICIES[url] })
    response.end('<script src="/page.js"></script>')
  } else response.writeHead(404).end()
})
let browser: Browser

afterAll(async () => {
  await browser?.close()
  server.close()
})

/** The sample's records, then one that XML cannot hold, and then one that breaks off. */
function damagedFile(format, options?) {
  const { records } = readAll(readFileSync(sample('marc8.mrc')))
  const { bytes } = writeAll([...records, record('001 4', '245 00$aBell\x07'), records[0]], format, options)
  return [...bytes.subarray(0, -60)]
}

/** One format's kernel reads, and all three write. */
const USUAL = ['read', 'write', 'write', 'write']

const FILES = [
  { name: 'binary', content: damagedFile('iso2709'), used: USUAL },
  { name: 'MARC-8', content: damagedFile('iso2709', { encoding: 'marc8' }), used: ['decode', ...USUAL] },
  { name: 'MARCXML', content: damagedFile('marcxml', { pretty: true }), used: USUAL },
  { name: 'JSON', content: damagedFile('json'), used: USUAL },
]

async function open(path) {
  const page = await browser.newPage()
  await page.goto(`http://127.0.0.1:${server.address().port}${path}`)
  return (content) => page.evaluate((bytes) => globalThis.marc.watchedOutcome(bytes), content)
}

needs('Chromium')('a page runs the kernels, and gives the same results where they are forbidden', async () => {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  browser = await launchChromium()
  const [allowed, forbidden] = [await open('/allowed'), await open('/forbidden')]
  for (const { name, content, used } of FILES) {
    const inNode = outcome(content)
    const { records, problems } = JSON.parse(inNode)
    expect([records.length, problems[0].action], name).toEqual([4, 'skipped'])
    expect(inNode, name).toMatch('王梅')
    expect(await allowed(content), name).toEqual({ outcome: inNode, used })
    expect(await forbidden(content), name).toEqual({ outcome: inNode, used: [] })
  }
})
