import { expect, it } from 'vitest'
import { hexBytes } from '@shared/hex'
import type { Board } from '@main/bridges/firmata/simulated/board'
import { SimulationViolation } from '@main/bridges/simulation'
import { bytes, readAll } from '../ports/serial-rig'
import { bench } from './bench'

const ENABLE = 'F0 78 00 00 F7'
const write = (count: number) => `F0 76 3C 00 ${'55 01 '.repeat(count)}F7`

/** A started board, spoken to without the driver. */
async function started(board?: Partial<Board>) {
  const { device, panel } = bench(board)
  const port = await device.openPort(57_600)
  const greeting = hexBytes(await readAll(port, 5_000_000))
  async function say(...messages: string[]) {
    port.write(bytes(messages.join(' ')))
    return hexBytes(await readAll(port))
  }
  return { panel, greeting, say }
}

it('is deaf for more than 2 s after its port opens', async () => {
  const { device, clock } = bench()
  const port = await device.openPort(57_600)
  await clock.sleep(2_000_000)
  port.write(bytes('F9'))
  expect((await readAll(port, 5_000_000)).filter((byte) => byte === 0xf9)).toHaveLength(1)
})

it('greets, and starts with the panel held in reset', async () => {
  const { greeting, panel, say } = await started()
  expect(greeting).toMatch(/^F9 02 05 F0 79 02 05 53 00 74 00 .* F7$/)
  expect(panel.resetLevels.at(-1)).toBe(false)
  expect(await say('F9')).toBe('F9 02 05')
})

it('takes full writes back to back, and answers none of them', async () => {
  const { say, panel } = await started()
  expect(await say(ENABLE, 'F5 08 01', write(30), write(30))).toBe('')
  expect(panel.transactions).toEqual(new Array(2).fill(new Array(30).fill(0xd5)))
})

it.each<[string, Partial<Board>, string[], string]>([
  ['a write of 31 bytes', {}, [ENABLE, write(31)], '64-byte buffer'],
  ['a write before I²C is enabled', {}, [write(1)], 'before I²C was enabled'],
  ['a write after a system reset', {}, [ENABLE, 'FF', write(1)], 'before I²C was enabled'],
  ['a byte that was not split', {}, [ENABLE, 'F0 76 3C 00 AE F7'], 'bit 7'],
  ['a read of 31 bytes', {}, [ENABLE, 'F0 76 3C 08 1F 00 F7'], 'reply buffer'],
  ['unpaced writes on a slow bus', { stretchMicros: 20_000 }, [ENABLE, write(30), write(30)], 'overflowed'],
  ['the single-pin message on 2.4', { version: [2, 4] }, ['F5 08 01'], 'no use for F5'],
])('refuses %s', async (_, board, messages, complaint) => {
  const saying = (await started(board)).say(...messages)
  await expect(saying).rejects.toThrow(SimulationViolation)
  await expect(saying).rejects.toThrow(complaint)
})

it.each([
  [4, 'F0 77 3D 00 00 00 43 00 F7'],
  [5, 'F0 77 3D 00 00 00 F7'],
])('answers a failed read on 2.%i with a complaint and %s', async (minor, reply) => {
  const { say } = await started({ version: [2, minor] })
  expect(await say(ENABLE, 'F0 76 3D 08 01 00 F7')).toMatch(new RegExp(`^F0 71 .* F7 ${reply}$`))
})

it('freezes on a stuck bus', async () => {
  const { say } = await started({ linesHeldLow: true })
  expect(await say(ENABLE, write(1), 'F9')).toBe('')
})
