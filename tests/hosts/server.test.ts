import { once } from 'node:events'
import { request } from 'node:http'
import { describe, expect, it, onTestFinished } from 'vitest'
import { WebSocket } from 'ws'
import { serve } from '@main/hosts/server/server'
import { startServer } from '../support/served'
import { scratch } from '../support/scratch'
import { openStudio } from '../support/studio'

async function served() {
  const { studio } = await openStudio()
  const server = await serve(studio, 0)
  onTestFinished(() => server.close())
  const { origin, port, pathname, hostname } = new URL(server.url)

  const status = async (path: string, headers = {}) => {
    const [response] = await once(request({ host: hostname, port, path, headers }).end(), 'response')
    return response.resume().statusCode
  }
  const socket = (path: string, headers: Record<string, string>) =>
    new Promise<WebSocket>((resolve, reject) => {
      const opening = new WebSocket(`ws://${hostname}:${port}${path}`, { headers })
      opening.on('open', () => resolve(opening)).on('error', reject)
    })
  return { studio, origin, port, hostname, home: pathname, status, socket }
}

describe('serve', () => {
  it('gives the page to a request with the token, on loopback', async () => {
    const { status, home, hostname } = await served()
    expect(hostname).toBe('127.0.0.1')
    expect(home).toMatch(/^\/[\da-f]{32}\/$/)
    expect(await status(home)).toBe(200)
    expect(await status(home, { host: 'localhost:9000' })).toBe(200)
    expect(await status(`${home}../../package.json`)).toBe(404)
  })

  it('refuses a page request with a wrong token, Host or Origin', async () => {
    const { status, home, port } = await served()
    for (const path of ['/', '/index.html', `/${'0'.repeat(32)}/`, `${home.slice(0, -2)}/`])
      expect(await status(path), path).toBe(403)
    for (const host of ['example.test', `127.0.0.1.example.test:${port}`])
      expect(await status(home, { host }), host).toBe(403)
    for (const origin of ['http://example.test', 'null', 'http://127.0.0.1:1'])
      expect(await status(home, { origin }), origin).toBe(403)
  })

  it('refuses a socket with a wrong token, Host or Origin, or with no Origin', async () => {
    const { socket, home, origin } = await served()
    await expect(socket(`/${'0'.repeat(32)}/`, { origin })).rejects.toThrow('403')
    await expect(socket(home, { origin: 'http://example.test' })).rejects.toThrow('403')
    await expect(socket(home, { host: 'example.test', origin: 'http://example.test' })).rejects.toThrow('403')
    await expect(socket(home, {})).rejects.toThrow('403')
  })

  it('answers a call, and drops a socket that sends anything else', async () => {
    const { socket, home, origin } = await served()
    const open = await socket(home, { origin })
    const answered = new Promise((resolve) =>
      open.on('message', (text) => 'id' in JSON.parse(String(text)) && resolve(JSON.parse(String(text)))),
    )
    open.send(JSON.stringify({ id: 7, name: 'exportText', input: { format: 'steps' } }))
    expect(await answered).toEqual({ id: 7, outcome: { ok: true, value: expect.stringContaining('cmd AF') } })
    open.send('{')
    expect((await once(open, 'close'))[0]).toBe(1008)
  })

  it('says when its port is taken', async () => {
    const { studio, port } = await served()
    await expect(serve(studio, Number(port))).rejects.toThrow(`port ${port}: it is in use`)
  })

  it('stands in for the window where Electron cannot start, and says why', async () => {
    const server = await startServer(scratch(), [], { ELECTRON_BINARY: 'absent', DISPLAY: ':0' })
    expect((await fetch(server.url)).status).toBe(200)
    expect(server.messages()).toMatch(/^Electron's binary is not installed.*browser instead/)
    expect(await server.stop()).toBe(0)
  })
})
