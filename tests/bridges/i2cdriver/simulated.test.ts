import { expect, it } from 'vitest'
import { SimulationViolation } from '@main/bridges/simulation'
import { bytes, readAll } from '../ports/serial-rig'
import { bench } from './bench'

/** The firmware, spoken to without the driver. Each request waits for its answer. */
async function opened() {
  const { device, panel } = bench()
  const port = await device.openPort(1_000_000)
  const waiting = await readAll(port)
  async function say(...requests: string[]) {
    let answers = ''
    for (const request of requests) {
      port.write(bytes(request))
      answers += String.fromCharCode(...(await readAll(port)))
    }
    return answers
  }
  return { device, panel, waiting, say }
}

it('has stale input waiting when it is opened', async () => {
  expect((await opened()).waiting).toContain(0x31)
})

it('describes itself in 80 characters', async () => {
  const info = await (await opened()).say('3F')
  expect(info).toHaveLength(80)
  expect(info).toMatch(/^\[i2cdriver1( \S+){5} I 1 1 100 24 \S{4} +\]$/)
})

it('answers 1 for an ACK and 0 for none, and nothing to a STOP', async () => {
  const { say, panel } = await opened()
  expect(await say('73 7A', '70', '73 78', 'C1 40 01', 'C0 02', '70', '78')).toBe('01113')
  expect(panel.transactions).toEqual([bytes('40 01 02')])
})

it('tells only of the last byte of a chunk', async () => {
  const { say, panel } = await opened()
  panel.i2c.write = (byte) => byte !== 0x01
  expect(await say('73 78', 'C1 01 02', 'C1 02 01')).toBe('110')
})

it('keeps an old ACK beside the timeout flag', async () => {
  const { say, device } = await opened()
  await say('73 78', '70')
  device.board.heldLow = ['SDA']
  expect(await say('73 78', '78')).toBe('31')
})

it('passes the sync bytes on to the panel when a chunk was unfinished', async () => {
  const { say, panel } = await opened()
  await say('73 78', 'C2 00', new Array(64).fill('40').join(' '), '70')
  expect(panel.transactions).toEqual([bytes('00 40 40')])
})

it.each([
  ['a chunk sent before the status of its START', ['73 78 C0 00'], 'before the last command was answered'],
  [
    'a STOP sent before the status of its chunk',
    ['73 78', 'C0 00 70'],
    'before the last command was answered',
  ],
  ['a chunk after a STOP', ['73 78', '70', 'C0 00'], 'outside a write'],
  ['a read in a write transaction', ['73 78', '80'], 'outside a read'],
  ['a STOP after an acknowledged read', ['73 79', '61 02', '70'], 'still drives SDA'],
  ['a START straight after the bit-bang mode', ['62', '40', '73 78'], 'bit-bang'],
  ['data taken for a command', ['5F'], '0x5F'],
])('refuses %s', async (_, requests, complaint) => {
  const saying = (await opened()).say(...requests)
  await expect(saying).rejects.toThrow(SimulationViolation)
  await expect(saying).rejects.toThrow(complaint)
})
