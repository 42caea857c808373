import { type Browser, chromium } from 'playwright-core'
import { tool } from '../../../test/support/run.ts'

export function launchChromium(): Promise<Browser> {
  const executablePath = String(tool('which', ['chromium'])).trim()
  return chromium.launch({ executablePath, args: ['--disable-background-networking'] })
}
