// The page has a scheme of its own, because one under file:// may read every file of the user's.

import { readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import { protocol } from 'electron'
import { packagePath } from '../../files/package-root'

const SCHEME = 'oled-studio'
const HOST = 'window'
export const PAGE_URL = `${SCHEME}://${HOST}/index.html`

const BUILT_FILE = /^\/(assets\/)?[\w.-]+$/
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
}

/** Electron takes this only before it is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ])
}

export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { host, pathname } = new URL(url)
    const type = TYPES[extname(pathname)] ?? 'application/octet-stream'
    const notFound = new Response('Not found', { status: 404 })
    if (host !== HOST || !BUILT_FILE.test(pathname)) return notFound
    const headers = { 'Content-Type': type, 'X-Content-Type-Options': 'nosniff' }
    return readFile(packagePath('out', 'renderer', pathname)).then(
      (bytes) => new Response(bytes, { headers }),
      () => notFound,
    )
  })
}
