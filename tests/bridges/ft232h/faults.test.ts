import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { isDeviceFailure, outcomeOf } from '@shared/errors'
import { ALL_BUSES, bench, BURST_BUSES, bytes, FRAME, i2cOf, pinsWithout, send, takeReceived } from './bench'

const REPORTED = [
  ['unplug', 'device-lost'],
  ['timeout', 'bus-timeout'],
  ['short-write', 'device-protocol'],
] as const

describe.each(ALL_BUSES)('on %s', (bus) => {
  const transfersOfFrame = bus === 'i2c' ? [0, 1, 2] : [0]

  it.each(REPORTED)('%s is reported as %s, and a fresh open recovers', async (fault, code) => {
    for (const transfer of transfersOfFrame) {
      const { device, open, panel } = bench(bus)
      const bridge = await open()
      device.inject(fault, transfer)
      await expect(send(bridge, FRAME)).rejects.toMatchObject({ code })
      await expect(bridge.check()).rejects.toMatchObject({ code })
      await bridge.close()
      if (fault === 'unplug') device.plugIn()
      const fresh = await open()

      const arrived = takeReceived(panel).flatMap((burst) => burst.bytes)
      expect(arrived.length).toBeGreaterThan(0)
      expect(arrived).toEqual(FRAME.flatMap((burst) => burst.bytes).slice(0, arrived.length))
      await send(fresh, FRAME)
      expect(takeReceived(panel)).toEqual(FRAME)
    }
  })

  it.each(REPORTED)('%s at any transfer of opening is reported as %s', async (fault, code) => {
    const transfers = (await bench(bus).open()).cost.usbRoundTrips
    for (let transfer = 0; transfer < transfers; transfer++) {
      const { device, open, panel } = bench(bus)
      device.inject(fault, transfer)
      await expect(open()).rejects.toMatchObject({ code })
      if (fault === 'unplug') device.plugIn()
      await send(await open(), FRAME)
      expect(takeReceived(panel)).toEqual(FRAME)
    }
  })

  it('stale input is survived', async () => {
    for (const transfer of transfersOfFrame) {
      const { device, open, panel } = bench(bus)
      const bridge = await open()
      device.inject('stale-input', transfer)
      await send(bridge, FRAME)
      expect(takeReceived(panel)).toEqual(FRAME)
    }
  })

  it('the pins fall back when the cable is pulled, and what was open stays dead', async () => {
    const { device, open, panel } = bench(bus)
    const bridge = await open()
    await bridge.setPin('supply', true)
    await bridge.setPin('reset', false)
    device.unplug()
    expect([panel.supplyLevels.at(-1), panel.resetLevels.at(-1)]).toEqual([false, true])
    await expect(open()).rejects.toMatchObject({ code: 'device-missing' })
    device.plugIn()
    await expect(bridge.check()).rejects.toMatchObject({ code: 'device-lost' })
  })
})

describe('on I²C', () => {
  it.each([0, 1, 2])('a NACK in transfer %i of a frame is reported', async (transfer) => {
    const { device, open, panel } = bench('i2c')
    const bridge = await open()
    device.inject('nack', transfer)
    await expect(send(bridge, FRAME)).rejects.toMatchObject({ code: 'bus-nack' })
    expect(takeReceived(panel)).not.toEqual(FRAME)
    await send(bridge, FRAME)
    expect(takeReceived(panel)).toEqual(FRAME)
  })

  it('stale input does not pass for an ACK', async () => {
    const { device, open } = bench('i2c')
    const bus = i2cOf(await open())
    device.inject('stale-input', 0)
    expect(await bus.probe(0x3d)).toBe(false)
  })

  it('the previous reply, come again, does not pass for the next', async () => {
    let previous: Uint8Array
    let repeat = false
    const bridge = await bench('i2c').open((port) => ({
      async read(packets) {
        if (!repeat) previous = await port.read(packets)
        repeat = false
        return previous
      },
    }))
    expect(await i2cOf(bridge).probe(0x3c)).toBe(true)
    repeat = true
    expect(await i2cOf(bridge).probe(0x3d)).toBe(false)
  })
})

describe.each(BURST_BUSES)('on %s with no select pin', (bus) => {
  it('a short write leaves the panel in step', async () => {
    const { device, open, panel } = bench(bus, { pins: pinsWithout(bus, 'select') })
    const bridge = await open()
    device.inject('short-write', 0)
    await expect(send(bridge, FRAME)).rejects.toThrow('took only')
    await bridge.close()
    await send(await open(), FRAME)
    expect(takeReceived(panel)).toEqual([...FRAME, ...FRAME])
  })

  it.each(['timeout', 'unplug'] as const)('a reset gets the panel in step after %s', async (fault) => {
    const { device, open, panel } = bench(bus, { pins: pinsWithout(bus, 'select') })
    const bridge = await open()
    device.inject(fault, 0)
    expect((await outcomeOf(() => send(bridge, FRAME))).ok).toBe(false)
    await bridge.close()
    if (fault === 'unplug') device.plugIn()
    const fresh = await open()
    await fresh.setPin('reset', false)
    await fresh.setPin('reset', true)
    takeReceived(panel)
    await send(fresh, FRAME)
    expect(takeReceived(panel)).toEqual(FRAME)
  })
})

it('a chip that sends nothing but status bytes is given up on', async () => {
  const opening = bench('spi').open((port) => ({
    read: async (packets) => (await port.read(packets), Uint8Array.from(bytes('32 60'))),
  }))
  await expect(opening).rejects.toMatchObject({
    code: 'bus-timeout',
    message: expect.stringContaining('did not answer'),
  })
})

it('at any clock and length, a fault is reported or survived, and no wrong byte gets through', async () => {
  const burst = fc.array(fc.nat(255), { minLength: 1, maxLength: 600, size: 'max' })
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...ALL_BUSES),
      fc.integer({ min: 10_000, max: 1_000_000 }),
      fc.tuple(burst, burst),
      fc.constantFrom('unplug', 'nack', 'timeout', 'short-write', 'stale-input'),
      fc.nat(1),
      async (bus, clockHz, [commands, data], fault, transfer) => {
        const bursts = [
          { isData: false, bytes: commands },
          { isData: true, bytes: data },
        ]
        const { device, open, panel } = bench(bus, { clockHz })
        const bridge = await open()
        device.inject(fault, transfer)
        const outcome = await outcomeOf(async () => {
          await send(bridge, bursts)
          await bridge.check()
        })
        if (outcome.ok) return void expect(takeReceived(panel)).toEqual(bursts)

        expect(isDeviceFailure(outcome.failure), outcome.failure.message).toBe(true)
        await bridge.close()
        if (fault === 'unplug') device.plugIn()
        const fresh = await open()
        for (const { isData, bytes: arrived } of takeReceived(panel)) {
          expect(arrived).toEqual((isData ? data : commands).slice(0, arrived.length))
        }
        await send(fresh, bursts)
        expect(takeReceived(panel)).toEqual(bursts)
      },
    ),
    { numRuns: 200 },
  )
})
