import { describe, expect, it } from 'vitest'
import type { Fault } from '@main/bridges/simulation'
import { bytes, failure, pattern } from '../ports/serial-rig'
import { bench, FRAME } from './bench'

const WRITES = [bytes('00'), bytes('00 AE'), pattern(130), bytes('00 AF')]

describe.each([100_000, 400_000])('at %i Hz', (clockHz) => {
  describe.each([0, 1, 2, 3, 4, 5])('in chunk %i', (chunk) => {
    it.each<[Fault, object]>([
      ['unplug', failure('device-lost', 'unplugged')],
      ['nack', failure('bus-nack', '0x3C')],
      ['timeout', failure('bus-timeout', '0x3C')],
      ['short-write', failure('device-protocol', 'only part of a command')],
      ['stale-input', failure('device-protocol', 'not asked for')],
    ])('%s is reported, and a fresh opening recovers', async (fault, expected) => {
      const { open, device, panel } = bench({ clockHz })
      const bridge = await open()
      device.inject(fault, chunk)
      await expect(bridge.bus.write(0x3c, WRITES)).rejects.toMatchObject(expected)
      await bridge.close()

      if (fault === 'unplug') device.plugIn()
      const { bus } = await open()
      panel.transactions.length = 0
      await bus.write(0x3c, WRITES)
      expect(panel.transactions).toEqual(WRITES)
    })
  })
})

it('sends a STOP and no more chunks after a NACK, and can go on', async () => {
  const { open, panel } = bench()
  const bridge = await open()
  panel.acceptedBytes = 70
  await expect(bridge.bus.write(0x3c, [FRAME])).rejects.toMatchObject(failure('bus-nack', 'part of the way'))
  expect(panel.transactions).toEqual([FRAME.slice(0, 70)])
  expect(bridge.cost.busBytes).toBe(1 + 128)
  expect(await bridge.bus.probe(0x3c)).toBe(true)
})

it('reports a timeout even when it ignores the ACK', async () => {
  const { open, device } = bench({ ignoreAck: true })
  const { bus } = await open()
  device.inject('timeout', 3)
  await expect(bus.write(0x3c, [FRAME])).rejects.toMatchObject(failure('bus-timeout'))
})

it('sends nothing more to a firmware that waits for the rest of a chunk', async () => {
  const { open, device, sent } = bench()
  const bridge = await open()
  device.inject('short-write', 0)
  await expect(bridge.bus.write(0x3c, [FRAME])).rejects.toMatchObject(failure('device-protocol'))
  sent.length = 0
  await expect(bridge.bus.probe(0x3c)).rejects.toMatchObject(failure('device-protocol'))
  await bridge.close()
  expect(sent).toEqual([])
})

it('drops input that came between two calls', async () => {
  const stale: Uint8Array[] = []
  const { bus } = await bench().open((port) => ({
    read: async (timeout) => stale.pop() ?? port.read(timeout),
  }))
  stale.push(Uint8Array.of(0x31))
  expect(await bus.probe(0x3d)).toBe(false)
})

it.each(['SDA', 'SCL'] as const)('names %s when it is held low, in use and at opening', async (line) => {
  const { open, device } = bench()
  const bridge = await open()
  // This leaves the ACK flag set, and the failed START does not clear it.
  await bridge.bus.probe(0x3c)
  device.board.heldLow = [line]
  const stuck = failure('bus-stuck', `holds ${line} low`)
  await expect(bridge.bus.probe(0x3c)).rejects.toMatchObject(stuck)
  await bridge.close()
  await expect(open()).rejects.toMatchObject(stuck)
})

it('reports another controller on the bus', async () => {
  const { open, device } = bench()
  const { bus } = await open()
  device.board.hasRival = true
  await expect(bus.write(0x3c, WRITES)).rejects.toMatchObject(failure('bus-stuck', 'lost the bus'))
})
