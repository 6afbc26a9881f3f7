import { describe, expect, it } from 'vitest'
import { Channel } from '@main/bridges/cp2112/channel'
import { bench, bytes, padded } from './bench'

const FULL = Array.from({ length: 61 }, (_, index) => index)

describe('opening a CP2112', () => {
  it('cancels, configures, and sets nothing else', async () => {
    const { open, sent, panel } = bench()
    await open()
    expect(sent.outputs[0]).toEqual(padded(bytes('17 01')))
    expect(sent.features).toEqual([bytes('06 00 06 1A 80 02 00 00 64 00 64 01 00 01')])
    expect(panel.transactions).toEqual([])
  })

  it('takes over a chip that its last user left busy', async () => {
    const { open, device } = bench()
    await (await device.openPort()).write(padded(bytes('14 7A 01 00')))
    expect(await (await open()).bus.probe(0x3c)).toBe(true)
  })

  it('refuses another part before it sends anything, and releases it', async () => {
    const { open, sent } = bench()
    const opening = open(() => ({ getFeature: async () => Uint8Array.from(bytes('05 0A 02')) }))
    await expect(opening).rejects.toMatchObject({
      code: 'device-protocol',
      message: expect.stringContaining('0x0A'),
    })
    expect(sent).toEqual({ outputs: [], features: [], closes: 1 })
  })

  it('notices settings that were not taken', async () => {
    const opening = bench().open(() => ({ setFeature: async () => undefined }))
    await expect(opening).rejects.toThrow('did not take its I²C settings')
  })
})

describe('transfers', () => {
  it('sends a write to the shifted address, and asks for its status', async () => {
    const { open, sent, panel } = bench()
    await (await open()).bus.write(0x3c, [bytes('00 AF')])
    expect(sent.outputs.slice(-2)).toEqual([padded(bytes('14 78 02 00 AF')), padded(bytes('15 01'))])
    expect(panel.transactions).toEqual([bytes('00 AF')])
  })

  it.each([10_000, 100_000, 400_000])(
    'needs one poll for a write of any length at %i Hz',
    async (clockHz) => {
      const { open, panel } = bench({ clockHz })
      const bridge = await open()
      const before = bridge.cost.usbRoundTrips
      const transactions = FULL.map((last) => FULL.slice(0, last + 1))
      await bridge.bus.write(0x3c, transactions)
      expect(panel.transactions).toEqual(transactions)
      expect(bridge.cost.usbRoundTrips - before).toBe(61)
    },
  )

  it('sends 1024 pixel bytes in 18 round trips, of 4 frames for a full report', async () => {
    const { open, clock } = bench()
    const bridge = await open()
    const [start, before] = [clock.now(), bridge.cost.usbRoundTrips]
    await bridge.bus.write(0x3c, [...new Array<number[]>(17).fill(FULL), FULL.slice(0, 5)])
    expect(bridge.cost).toEqual({ busBytes: 1024 + 18 * 2, usbRoundTrips: before + 18 })
    expect(clock.now() - start).toBe((17 * 4 + 3) * 1000)
  })

  it('reads, with and without a write first', async () => {
    const { open, sent, panel } = bench()
    const bridge = await open()
    expect(await bridge.bus.read(0x3c, 2)).toEqual([0, 1])
    expect(await bridge.bus.read(0x3c, 1, [0x40])).toEqual([2])
    const expected = ['10 78 00 02', '15 01', '12 00 02', '11 78 00 01 01 40', '15 01', '12 00 01']
    expect(sent.outputs.slice(-6)).toEqual(expected.map(bytes).map(padded))
    expect(panel.transactions).toEqual([[], [0x40]])
    expect(bridge.cost.busBytes).toBe(3 + 4)
  })

  it('does the longest read at the slowest clock', async () => {
    const { bus } = await bench({ clockHz: 10_000 }).open()
    const expected = Array.from({ length: 512 }, (_, index) => index & 0xff)
    expect(await bus.read(0x3c, 512, FULL.slice(0, 16))).toEqual(expected)
  })

  it('finds the panel in a scan, with one byte', async () => {
    const { open, panel } = bench()
    const { bus } = await open()
    const found = []
    for (let address = 0x08; address <= 0x77; address++) if (await bus.probe(address)) found.push(address)
    expect(found).toEqual([0x3c])
    expect(panel.transactions).toEqual([[0x00]])
  })

  it('counts a device that takes its address but no data as present', async () => {
    const { open, panel } = bench()
    panel.acceptedBytes = 0
    expect(await (await open()).bus.probe(0x3c)).toBe(true)
  })

  it('refuses lengths that the chip would drop, before it sends any', async () => {
    const { open, panel } = bench()
    const { bus } = await open()
    const refused = { code: 'bad-value' }
    await expect(bus.write(0x3c, [[0], []])).rejects.toMatchObject(refused)
    await expect(bus.write(0x3c, [[...FULL, 0]])).rejects.toMatchObject(refused)
    await expect(bus.read(0x3c, 513)).rejects.toMatchObject(refused)
    await expect(bus.read(0x3c, 1, FULL.slice(0, 17))).rejects.toMatchObject(refused)
    expect(panel.transactions).toEqual([])
  })
})

describe('the reset pin', () => {
  it('goes low only when asked to, from one opening to the next', async () => {
    const { open, panel } = bench()
    const bridge = await open()
    await bridge.setPin('reset', true)
    expect(panel.resetLevels).toEqual([])
    await bridge.setPin('reset', false)
    await bridge.setPin('reset', true)
    await bridge.close()
    await open()
    expect(panel.resetLevels).toEqual([false, true])
  })

  it('is raised at open if it was left low', async () => {
    const { open, panel } = bench()
    const bridge = await open()
    await bridge.setPin('reset', false)
    await bridge.close()
    await open()
    expect(panel.resetLevels).toEqual([false, true])
  })

  it.each([
    ['GPIO2', '02 A7 25 07 09', '04 00 04'],
    ['GPIO0', '02 A3 21 05 09', '04 00 01'],
    ['GPIO1', '02 A3 23 03 09', '04 00 02'],
    ['GPIO7', '02 A3 A1 06 09', '04 00 80'],
  ])('on %s leaves the other pins as they were', async (reset, config, levels) => {
    const { open, device, sent, panel } = bench({ pins: { reset } })
    await (await device.openPort()).setFeature(bytes('02 A3 21 07 09'))
    await (await open()).setPin('reset', false)
    expect([sent.features[1], sent.features.at(-1)]).toEqual([bytes(config), bytes(levels)])
    expect(panel.resetLevels.at(-1)).toBe(false)
  })

  it('does nothing when it is not wired', async () => {
    const { open, sent } = bench({ pins: {} })
    await (await open()).setPin('reset', false)
    expect(sent.features.map(([id]) => id)).toEqual([0x06])
  })
})

it('lets no feature report through but 02, 04 and 06 at their own lengths', async () => {
  const { device, clock } = bench()
  const channel = new Channel(await device.openPort(), clock)
  const passed: number[][] = []
  for (let id = 0; id <= 0xff; id++) {
    for (const length of [2, 3, 5, 10, 14, 63]) {
      await channel.setFeature({ id, length }, new Array<number>(length - 1).fill(0)).then(
        () => passed.push([id, length]),
        (error) => expect(error.code).toBe('internal'),
      )
    }
  }
  expect(passed).toEqual([
    [0x02, 5],
    [0x04, 3],
    [0x06, 14],
  ])
})
