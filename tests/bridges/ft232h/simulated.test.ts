import { describe, expect, it } from 'vitest'
import type { Link } from '@shared/link/link'
import type { Bus } from '@shared/panels/schema'
import { SimulationViolation } from '@main/bridges/simulation'
import { bench, bytes, pinsWithout } from './bench'

/** The chip with no driver in between. */
async function bare(bus: Bus, changes: Partial<Link> = {}) {
  const parts = bench(bus, changes)
  const port = await parts.device.openPort()
  const write = (text: string) => port.write(Uint8Array.from(bytes(text)), 1e6)
  const read = async () => [...(await port.read(8))]
  const ask = async (text: string) => (await write(`${text} 87`), (await read()).slice(2))
  return { ...parts, port, write, read, ask }
}

async function started(bus: Bus, changes: Partial<Link> = {}) {
  const chip = await bare(bus, changes)
  for (const [request, value] of [
    [0x00, 1],
    [0x0b, 0x0000],
    [0x0b, 0x0200],
    [0x00, 2],
  ] as const) {
    await chip.port.control(request, value, 1)
  }
  await chip.ask('81')
  return chip
}

describe('USB', () => {
  it('starts with stale replies and half a command, which purging does not clear', async () => {
    const { port, ask, read } = await bare('spi')
    expect((await read()).length).toBeGreaterThan(2)
    for (const value of [0, 1, 2]) await port.control(0x00, value, 1)
    await port.control(0x0b, 0x0200, 1)
    expect(await ask('AA')).toEqual([])
    await port.control(0x0b, 0x0000, 1)
    await port.control(0x0b, 0x0200, 1)
    expect(await ask('AA')).toEqual([0xfa, 0xaa])
  })

  it('starts every packet of 512 bytes with two status bytes', async () => {
    const { write, read } = await started('spi')
    await write('81'.repeat(600) + '87')
    const input = await read()
    expect(input).toHaveLength(604)
    expect([input.slice(0, 3), input.slice(511, 515)]).toEqual([bytes('32 60 BF'), bytes('BF 32 60 BF')])
  })

  it('holds replies for the latency time unless flushed, and sends status alone when idle', async () => {
    const { port, write, read, ask, clock } = await started('spi')
    const millisOf = async (work: () => Promise<unknown>) => {
      const start = clock.now()
      await work()
      return Math.round((clock.now() - start) / 1000)
    }
    expect(await millisOf(() => write('81').then(read))).toBe(16)
    expect(await millisOf(() => ask('81'))).toBe(0)
    await port.control(0x09, 5, 1)
    expect(await millisOf(async () => expect(await read()).toEqual(bytes('32 60')))).toBe(5)
  })

  it('takes a write until both buffers of 1 KiB are full, and then stalls', async () => {
    expect(await (await started('spi')).write('81'.repeat(2048))).toBe(2048)
    await expect((await started('spi')).write('81'.repeat(2049))).rejects.toMatchObject({
      code: 'bus-timeout',
    })
  })

  it('objects to leaving MPSSE with commands left over', async () => {
    const { write, port } = await started('spi')
    await write('81'.repeat(2000))
    await expect(port.control(0x0b, 0, 1)).rejects.toThrow('not purged')
  })

  it('ends a write when it is queued, before it is clocked out', async () => {
    const { write, read, panel } = await started('spi')
    await write('8A 86 1D 00 80 20 3B 80 20 3B 11 00 00 AF 81 87')
    expect(panel.bursts).toEqual([])
    await read()
    expect(panel.bursts).toEqual([{ isData: false, bytes: [0xaf] }])
  })

  it.each([
    [0x91, 1, 'EEPROM'],
    [0x92, 1, 'EEPROM'],
    [0x00, 0, 'not port 1'],
    [0x09, 1, 'no place'],
  ])('objects to request %i with value 0 at index %i', async (request, index, words) => {
    const refusal = (await bare('spi')).port.control(request, 0, index)
    await expect(refusal).rejects.toThrow(SimulationViolation)
    await expect(refusal).rejects.toThrow(words)
  })

  it('objects to commands outside MPSSE, where D4 is driven high', async () => {
    const { device, panel } = bench('i2c', { pins: { supply: 'D4' } })
    device.plugIn()
    expect(panel.supplyLevels).toEqual([true])
    await expect((await device.openPort()).write(Uint8Array.of(0xaa), 1e6)).rejects.toThrow('MPSSE is off')
  })

  it('has one user and one transfer at a time', async () => {
    const { device, read } = await started('spi')
    await expect(device.openPort()).rejects.toMatchObject({ code: 'device-denied' })
    await expect(Promise.all([read(), read()])).rejects.toThrow(SimulationViolation)
  })
})

describe('the engine', () => {
  it('waits for the rest of a command', async () => {
    const { write, ask } = await started('spi')
    await write('84 31 01')
    await write('00 C5')
    expect(await ask('3A')).toEqual(bytes('C5 3A'))
  })

  it.each([
    ['86 00 00', 6_000_000],
    ['8A 86 03 00', 7_500_000],
    ['8A 8C 86 31 00', 400_000],
    ['8B 8C 86 09 00', 400_000],
  ])('after %s clocks at %i Hz', async (commands, hertz) => {
    const { ask, watchPins } = await started('spi')
    const { rises } = watchPins()
    await ask(`${commands} 80 28 3B 8E 01`)
    const [first, second] = rises(0x01)
    expect(second! - first!).toBeCloseTo(1e9 / hertz)
  })

  it('rewrites all eight pins of a port, and so can reset the panel', async () => {
    const { ask, panel } = await started('spi')
    await ask('80 28 3B 80 08 3B')
    expect(panel.resetLevels).toEqual([false])
  })

  it('gives a panel with no select line a stray bit on leaving MPSSE with the clock low', async () => {
    const { ask, port, panel } = await started('spi', { pins: pinsWithout('spi', 'select') })
    await ask('80 20 33 80 20 33 80 20 33 13 06 00')
    await port.control(0x0b, 0, 1)
    expect(panel.bursts).toEqual([{ isData: true, bytes: [0x01] }])
  })

  it.each(['96 11 00 00 00', '4B 00 00', '13 08 00'])('objects to %s', async (commands) => {
    await expect((await started('spi')).ask(commands)).rejects.toThrow(SimulationViolation)
  })
})

describe('I²C', () => {
  const SET_UP = '8A 8C 86 31 00 9E 07 00'
  const [IDLE, SDA_LOW, BOTH_LOW] = ['800303', '800103', '800003']
  const START = IDLE.repeat(9) + SDA_LOW.repeat(4) + BOTH_LOW.repeat(4)
  const ACK = '800203 2200'

  it('puts an ACK in bit 0, under junk', async () => {
    const [ack] = await (await started('i2c')).ask(`${SET_UP} ${START} 11000078 ${ACK}`)
    const [nack] = await (await started('i2c')).ask(`${SET_UP} ${START} 1100007A ${ACK}`)
    expect([ack! & 1, nack! & 1]).toEqual([0, 1])
    expect(ack).not.toBe(0)
  })

  it('shows a false ACK when SDA is not let go', async () => {
    const [reply] = await (await started('i2c')).ask(`${SET_UP} ${START} 1100007A 2200`)
    expect(reply! & 1).toBe(0)
  })

  it('shows no ACK without the link from D1 to D2', async () => {
    const { ask, board } = await started('i2c')
    board.joinsD1AndD2 = false
    const [reply] = await ask(`${SET_UP} ${START} 11000078 ${ACK}`)
    expect(reply! & 1).toBe(1)
  })

  it('deadlocks on a long write that is read only afterwards', async () => {
    const writeOf = async (count: number) =>
      (await started('i2c')).write(`${SET_UP} ${START} ${`11000078 ${ACK}`.repeat(count)}`)
    await expect(writeOf(1130)).resolves.toBeGreaterThan(10_000)
    await expect(writeOf(1140)).rejects.toMatchObject({ code: 'bus-timeout' })
  })

  it.each([
    ['data hold', `8A 8D 86 4A 00 9E 07 00 ${START} 11000078`],
    ['drives an I²C line high', `8A 8C 86 31 00 ${START} 11000078 ${ACK}`],
    ['START hold', `${SET_UP} ${SDA_LOW.repeat(3)} ${BOTH_LOW}`],
    ['STOP set-up', `${SET_UP} ${START} ${BOTH_LOW.repeat(9)} ${SDA_LOW.repeat(3)} ${IDLE}`],
    ['bus free', `${SET_UP} ${SDA_LOW.repeat(4)} ${IDLE.repeat(8)} ${SDA_LOW}`],
    ['low time', `${SET_UP} ${START} ${SDA_LOW}`],
    ['clock period', `8A 8C 86 30 00 9E 07 00 ${START} 11000078`],
  ])('objects: %s', async (words, commands) => {
    await expect((await started('i2c')).ask(commands)).rejects.toThrow(words)
  })
})

it.each([
  ['spi', 'set-up time of D/C and chip select', '8A 860300 80283B 80203B 110000AF'],
  ['spi', 'hold time of D/C and chip select', '8A 860300 80203B 80203B 110000AF 80303B'],
  ['spi', 'clock period', '8A 860200 80203B 80203B 110000AF'],
  ['spi', 'data set-up', '8A 860300 80203B 80203B 100000AF'],
  ['8080', 'The pulse', '80A0F8 8020F8 80A0F8'],
  ['8080', 'set-up time of D/C and chip select', '80A0F8 8020F8 8030F8 80B0F8'],
  ['6800', 'The pulse', '8020F8 80A0F8 8020F8'],
  ['6800', 'time between pulses', '8020F8 80A0F8 80A0F8 8020F8 80A0F8'],
  ['6800', 'clock period', '8020F8' + '80A0F8 80A0F8 8020F8 8020F8'.repeat(2)],
] as const)('on %s it objects: %s', async (bus, words, commands) => {
  await expect((await started(bus)).ask(commands)).rejects.toThrow(words)
})
