import { timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

/** Any port is allowed, because an SSH tunnel may give the server another. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i

function sameSecret(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)]
  return a.length === b.length && timingSafeEqual(a, b)
}

/** Why a request is refused, if it is. The token is the first part of the path. */
export function refusalOf(
  { headers, url = '' }: IncomingMessage,
  token: string,
  needsOrigin: boolean,
): string | undefined {
  const { host = '', origin } = headers
  if (!LOOPBACK.test(host)) return 'Wrong Host: OLED Studio answers on 127.0.0.1 and localhost only.'
  if ((needsOrigin || origin !== undefined) && origin !== `http://${host}`)
    return 'Wrong Origin: only the page of OLED Studio may call it.'
  if (!sameSecret(url.split(/[/?]/)[1] ?? '', token))
    return 'Wrong token: open the whole address that OLED Studio printed when it started.'
  return undefined
}
