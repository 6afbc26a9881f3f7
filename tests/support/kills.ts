// Kills the built studio while it edits and saves, and looks at what the next start finds.

import { once } from 'node:events'
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import fc from 'fast-check'
import { WebSocket } from 'ws'
import type { CallName, Input, Result } from '@shared/contract/contract'
import { valueOf, type Outcome } from '@shared/errors'
import { startServer } from './served'

const NAME = 'watch.oled.json'
const SAVE_SHARE = 0.02

/** Calls the served studio as its page does. A call that the end of the process cuts off is rejected. */
async function callerOf(url: string) {
  const socket = new WebSocket(url.replace('http', 'ws'), { origin: new URL(url).origin, maxPayload: 0 })
  const waiting = new Map<number, (outcome: Outcome<unknown>) => void>()
  socket.on('message', (message: Buffer) => {
    if (message.toString('utf8', 0, 5) !== '{"id"') return
    const { id, outcome } = JSON.parse(String(message)) as { id: number; outcome: Outcome<unknown> }
    waiting.get(id)!(outcome)
  })
  await once(socket, 'open')
  const ended = new Promise<never>((_, reject) => socket.on('error', reject).on('close', () => reject(ENDED)))
  ended.catch(() => undefined)
  return async <Name extends CallName>(name: Name, input: Input<Name>) => {
    const id = waiting.size
    const answered = new Promise<Outcome<unknown>>((resolve) => waiting.set(id, resolve))
    socket.send(JSON.stringify({ id, name, input }))
    return valueOf(await Promise.race([answered, ended])) as Result<Name>
  }
}
const ENDED = new Error('The studio has ended.')

/** The format 1 fixture with a font of 16x16 glyphs and images of 1024x1024 dots. */
export function largeProject(glyphCount: number, imageCount: number): string {
  const file = JSON.parse(readFileSync('tests/fixtures/everything-v1.oled.json', 'utf8'))
  for (let index = 0; index < glyphCount; index++) {
    const bits = (index * 2654435761).toString(16).toUpperCase().padStart(16, '0').repeat(4)
    file.fonts[0].glyphs.push(`U+${(0x10000 + index).toString(16).toUpperCase()} 16 16x16+0-2 ${bits}`)
  }
  const frames = [{ millis: 100, rows: new Array(1024).fill('#..#'.repeat(256)) }]
  for (let index = 0; index < imageCount; index++)
    file.images.push({ ...file.images[0], id: `large-${index}`, frames })
  return `${JSON.stringify(file, null, 2)}\n`
}

interface Toll {
  /** What went wrong, if anything. */
  faults: string[]
  /** For each kill, how long before it the oldest lost stroke was made. */
  lostMillis: number[]
  strokeMillis: number[]
  saves: number
  /** Kills that cut off the writing of a file. */
  midWrite: number
}

/** Each stroke writes its own number into one glyph. */
export async function killOften(folder: string, project: string, kills: number, longestMillis: number) {
  const [home, desk] = [join(folder, 'home'), join(folder, 'desk')]
  mkdirSync(desk)
  writeFileSync(join(desk, NAME), project)
  const toll: Toll = { faults: [], lostMillis: [], strokeMillis: [], saves: 0, midWrite: 0 }
  const seed = Number(process.env.SEED ?? 1306)
  const dice = fc.sample(fc.noBias(fc.nat(999)), { seed, numRuns: 10_000 }).map((each) => each / 1000)
  const madeAt = new Map<number, number>()
  let halves: string[] = []
  let [stroke, saved, killedAt] = [0, 0, 0]

  for (let round = 0; round <= kills; round++) {
    const fault = (what: string) => toll.faults.push(`After kill ${round}: ${what}`)
    const server = await startServer(home, round ? ['serve'] : ['serve', join(desk, NAME)])
    try {
      const call = await callerOf(server.url)
      const { state, glyphs, failures, notices } = await call('hello', {})
      const [id, font] = glyphs[0]!
      const found = parseInt(font.find(({ code }) => code === 0xe000)?.bits ?? '0', 16)
      const litter = [
        ...readdirSync(desk).filter((name) => name !== NAME),
        ...readdirSync(home).filter((name) => halves.includes(name)),
      ]
      if (state.fileName !== NAME) fault(`${state.fileName} is open. ${notices.join(' ')}`)
      for (const { message } of failures) fault(message)
      if (found < saved) fault(`stroke ${saved} was saved, and ${found} is back.`)
      if (litter.length || state.recents.length > 1) fault(`${litter.join(', ') || 'a copy'} is left.`)
      if (round) toll.lostMillis.push(Math.max(0, killedAt - (madeAt.get(found + 1) ?? killedAt)))
      if (round === kills) break

      madeAt.clear()
      stroke = found
      const savesToo = round % 3 !== 2
      const work = async () => {
        for (;;) {
          const bits = (++stroke).toString(16).toUpperCase().padStart(8, '0')
          const changed = [{ code: 0xe000, advance: 8, width: 8, height: 4, left: 0, bottom: 0, bits }]
          const began = performance.now()
          madeAt.set(stroke, began)
          await call('editFont', { id, patch: { changed, removed: [] } })
          toll.strokeMillis.push(performance.now() - began)
          if (savesToo && dice[toll.strokeMillis.length % dice.length]! < SAVE_SHARE) {
            await call('save', { askWhere: false })
            saved = stroke
            toll.saves++
          }
          await sleep(5)
        }
      }
      void work().catch((error: Error) => error === ENDED || 'syscall' in error || fault(error.message))
      await sleep(dice[round]! * longestMillis)
    } finally {
      killedAt = performance.now()
      await server.stop('SIGKILL')
    }
    halves = [...readdirSync(desk), ...readdirSync(home)].filter((name) => name.endsWith('.tmp'))
    if (halves.length) toll.midWrite++
    JSON.parse(readFileSync(join(desk, NAME), 'utf8'))
  }
  return toll
}
