import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import sirv from 'sirv'
import { WebSocketServer, type WebSocket } from 'ws'
import { z } from 'zod'
import { StudioError, messageOf } from '@shared/errors'
import { LIMITS } from '@shared/limits'
import { packagePath } from '../../files/package-root'
import type { Studio } from '../../studio/studio'
import { refusalOf } from './guard'

const POLICY_VIOLATION = 1008
const callSchema = z.object({ id: z.int(), name: z.unknown(), input: z.unknown() })

/** The page's own policy is in its head. These are the parts that only a header can carry. */
const HEADERS = {
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
}

export interface RunningServer {
  url: string
  close(): Promise<void>
}

function parseCall(text: string): z.infer<typeof callSchema> | undefined {
  try {
    return callSchema.parse(JSON.parse(text))
  } catch {
    return undefined
  }
}

function attend(socket: WebSocket, studio: Studio): void {
  const unsubscribe = studio.publisher.subscribe((event) => socket.send(JSON.stringify({ event })))
  socket.on('close', unsubscribe).on('error', () => socket.terminate())
  socket.on('message', (message) => {
    const call = parseCall(String(message))
    if (!call) return socket.close(POLICY_VIOLATION, 'Not a call')
    void studio
      .call(call.name, call.input)
      .then((outcome) => socket.send(JSON.stringify({ id: call.id, outcome })))
  })
}

/** Offers the window to a browser on this machine. Port 0 takes any free one. */
export async function serve(studio: Studio, port: number): Promise<RunningServer> {
  const token = randomBytes(16).toString('hex')
  const files = sirv(packagePath('out', 'renderer'), { etag: true })
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 2 * LIMITS.pictureBytes })

  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value)
    const refusal = refusalOf(request, token, false)
    const path = request.url?.slice(token.length + 1) ?? ''
    if (refusal) response.writeHead(403, { 'Content-Type': 'text/plain' }).end(`${refusal}\n`)
    else if (!path.startsWith('/')) response.writeHead(308, { Location: `/${token}/` }).end()
    else files(Object.assign(request, { url: path }), response)
  })
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy())
    if (refusalOf(request, token, true)) stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n')
    else sockets.handleUpgrade(request, stream, head, (socket) => attend(socket, studio))
  })

  try {
    await once(server.listen(port, '127.0.0.1'), 'listening')
  } catch (error) {
    const cause = /EADDRINUSE/.test(messageOf(error)) ? 'it is in use' : messageOf(error)
    throw new StudioError(
      'bad-value',
      `Cannot listen on port ${port}: ${cause}.`,
      'Give another --port, or none.',
    )
  }
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      for (const socket of sockets.clients) socket.terminate()
      server.closeAllConnections()
      await once(server.close(), 'close')
    },
  }
}
