// Reads the draw recipe off what a driver sends for one frame.

import { hasBytes, type DrawRecipe, type Step } from '@shared/sequence/steps'
import type { Event } from './recorder'

const ONE_ARGUMENT = [0x20, 0x81, 0x82, 0x8d, 0xa8, 0xad, 0xd3, 0xd5, 0xd8, 0xd9, 0xda, 0xdb, 0xfd]
const VERTICAL = 1
const WIDEST_PAGE = 132

/** The controller is not known yet, so this goes by the argument counts that all of them share. */
function commands(events: readonly Event[]): number[][] {
  const bytes = events.flatMap((event) => (event.kind === 'cmd' ? [event.value] : []))
  const found: number[][] = []
  for (let at = 0; at < bytes.length;) {
    const opcode = bytes[at] ?? 0
    const count =
      opcode === 0x91 ? 4 : opcode === 0x21 || opcode === 0x22 ? 2 : Number(ONE_ARGUMENT.includes(opcode))
    found.push(bytes.slice(at, (at += count + 1)))
  }
  return found
}

export function eventsOf(steps: readonly Step[]): Event[] {
  return steps.filter(hasBytes).flatMap(({ kind, bytes }) => bytes.map((value) => ({ kind, value, line: 0 })))
}

const isData = (event: Event | undefined): boolean => event?.kind === 'data' || event?.kind === 'unknown data'

/** Null where the frame fits no recipe, or relies on an address that was set elsewhere. */
export function recipeFrom(init: readonly Event[], frame: readonly Event[]): DrawRecipe | null {
  const traffic = frame.filter((event) => event.kind === 'cmd' || isData(event))
  const start = traffic.findIndex(isData)
  const before = commands(start < 0 ? traffic : traffic.slice(0, start))
  const runs = traffic.filter((event, at) => isData(event) && !isData(traffic[at - 1])).length
  const last = (test: (opcode: number) => boolean): number[] | undefined =>
    before.findLast(([opcode = 0]) => test(opcode))

  const [, column] = last((opcode) => opcode === 0x21) ?? []
  const [, page] = last((opcode) => opcode === 0x22) ?? []
  if (column !== undefined && page !== undefined && runs <= 1) {
    const [, addressing] = [...commands(init), ...before].findLast(([opcode]) => opcode === 0x20) ?? []
    return { mode: addressing === VERTICAL ? 'columns' : 'stream', column: column & 0xff, page: page & 7 }
  }
  const [select] = last((opcode) => opcode >> 3 === 0xb0 >> 3) ?? []
  const [low] = last((opcode) => opcode < 0x10) ?? []
  const [high] = last((opcode) => opcode >> 4 === 1) ?? []
  if (select === undefined || low === undefined || high === undefined) return null
  if (runs === 1 && traffic.filter(isData).length > WIDEST_PAGE) return null
  return { mode: 'pages', column: ((high & 0xf) << 4) | low, page: select & 7 }
}
