import type { Page } from 'playwright-core'
import { findProgram, missing } from '../tests/support/programs'
import { VIEWPORT, launchBrowser, startServer } from '../tests/support/served'
import { inScratchFolder, report } from './figures'

/** Measures a fresh studio in Chromium. The page is still to go to `url`. */
export async function inBrowser(
  what: string,
  measure: (page: Page, url: string) => Promise<void>,
): Promise<void> {
  const chromium = findProgram('chromium')
  if (!chromium) return report(what, missing('chromium'))
  await inScratchFolder(async (home) => {
    const [browser, server] = await Promise.all([launchBrowser(chromium), startServer(home)])
    try {
      await measure(await browser.newPage({ viewport: VIEWPORT }), server.url)
    } finally {
      await browser.close()
      await server.stop()
    }
  })
}
