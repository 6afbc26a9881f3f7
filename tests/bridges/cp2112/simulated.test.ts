import { describe, expect, it } from 'vitest'
import { SimulationViolation } from '@main/bridges/simulation'
import { bench, bytes, padded } from './bench'

const DEFAULTS = bytes('06 00 01 86 A0 02 00 00 00 00 00 00 00 00')
const ADVISED = bytes('06 00 06 1A 80 02 00 00 64 00 64 01 00 01')
const [IDLE, BUSY, COMPLETE, FAILED] = [0, 1, 2, 3]

/** A client with none of the driver's care, except that it can empty the input. */
async function lazyClient() {
  const { device, panel, clock } = bench()
  const port = await device.openPort()
  const send = (text: string) => port.write(padded(bytes(text)))
  const ask = async (text: string) => {
    while ((await port.read(3000)).length > 0);
    await send(text)
    return [...(await port.read(3000))]
  }
  const status = async () => (await ask('15 01')).slice(1, 3)
  const state = async () => (await status())[0]
  const settings = async () => [...(await port.getFeature(0x06, 14))]
  return { device, panel, clock, port, send, ask, status, state, settings }
}

describe('transfers', () => {
  it('fails writes that are sent back to back', async () => {
    const { send } = await lazyClient()
    await send('14 78 3D')
    await expect(send('14 78 3D')).rejects.toThrow(SimulationViolation)
  })

  it('is busy for the bus time, and reports the result once', async () => {
    const { send, state, status } = await lazyClient()
    await send('14 78 3D')
    expect(await state()).toBe(BUSY)
    expect(await status()).toEqual([COMPLETE, 0x05])
    expect(await state()).toBe(IDLE)
  })

  it('hangs on an absent panel with the defaults, deaf to settings, until cancelled', async () => {
    const { send, status, state, settings, clock, port } = await lazyClient()
    await send('14 7A 01 00')
    await clock.sleep(3600e6)
    expect(await status()).toEqual([BUSY, 0x01])
    await port.setFeature(ADVISED)
    expect(await settings()).toEqual(DEFAULTS)
    await send('17 01')
    expect(await state()).toBe(IDLE)
  })

  it('reports an absent panel once retries are limited', async () => {
    const { send, status, port } = await lazyClient()
    await port.setFeature(ADVISED)
    await send('14 7A 01 00')
    expect(await status()).toEqual([FAILED, 0x00])
  })

  it.each([
    '14 78 00',
    '14 78 3E',
    '14 79 01',
    '14 00 01',
    '14 F8 01',
    '10 78 00 00',
    '10 78 02 01',
    '11 78 00 01 00',
    '11 78 00 01 11',
    '00 14 78 01',
  ])('drops %s without a word', async (request) => {
    const { send, state, panel } = await lazyClient()
    await send(request)
    expect(await state()).toBe(IDLE)
    expect(panel.transactions).toEqual([])
  })

  it('makes each report a transaction of its own', async () => {
    const { send, panel } = await lazyClient()
    await send('14 78 02 40 11 22')
    await send('14 78 01 33')
    expect(panel.transactions).toEqual([bytes('40 11'), bytes('33')])
  })

  it('hands over at most 61 read bytes at a time, with junk after them', async () => {
    const { send, ask, clock } = await lazyClient()
    await send('10 78 00 3F')
    await clock.sleep(10_000)
    expect((await ask('15 01')).slice(0, 7)).toEqual(bytes('16 02 05 00 00 00 3F'))
    expect((await ask('12 00 3F')).slice(0, 5)).toEqual(bytes('13 00 3D 00 01'))
    expect((await ask('12 00 3F')).slice(0, 6)).toEqual(bytes('13 00 02 3D 3E A5'))
  })

  it('acknowledges its own address', async () => {
    const { send, state } = await lazyClient()
    await send('14 02 01 00')
    expect(await state()).toBe(COMPLETE)
  })
})

describe('the port', () => {
  it('holds a stale success before anything is asked', async () => {
    const { port } = await lazyClient()
    expect([...(await port.read(0))].slice(0, 3)).toEqual(bytes('16 02 05'))
  })

  it('gives an empty report at a timeout, and holds up a write until then', async () => {
    const { port, send, state, clock } = await lazyClient()
    await state()
    const start = clock.now()
    const [reply] = await Promise.all([port.read(50_000), send('15 01')])
    expect(reply).toHaveLength(0)
    expect(clock.now() - start).toBe(51_000)
  })

  it('refuses calls after close', async () => {
    const { port, send } = await lazyClient()
    await port.close()
    await expect(send('15 01')).rejects.toMatchObject({ code: 'device-lost' })
  })
})

describe('reports', () => {
  it.each([0x20, 0x21, 0x22, 0x23, 0x24])('fails on the one-time-programmable %i', async (id) => {
    const { port } = await lazyClient()
    const setting = port.setFeature([id, 0xff])
    await expect(setting).rejects.toThrow(SimulationViolation)
    await expect(setting).rejects.toThrow('one-time')
  })

  it('fails on wrong lengths', async () => {
    const { port } = await lazyClient()
    await expect(port.write(bytes('15 01'))).rejects.toThrow(SimulationViolation)
    await expect(port.write([0, ...padded(bytes('15 01'))])).rejects.toThrow(SimulationViolation)
    await expect(port.setFeature(padded(ADVISED))).rejects.toThrow(SimulationViolation)
    await expect(port.getFeature(0x06, 13)).rejects.toThrow(SimulationViolation)
  })

  it('ignores settings that are out of range, one by one', async () => {
    const { port, settings } = await lazyClient()
    await port.setFeature(bytes('06 00 00 00 00 03 02 03 E9 03 E8 02 00 01'))
    expect(await settings()).toEqual(bytes('06 00 01 86 A0 02 00 00 00 03 E8 00 00 01'))
  })
})

describe('pins', () => {
  it('ignores a level for an input, and starts a new output low', async () => {
    const { port, panel } = await lazyClient()
    await port.setFeature(bytes('04 00 04'))
    await port.setFeature(bytes('04 04 04'))
    expect(panel.resetLevels).toEqual([])
    await port.setFeature(bytes('02 04 04 00 00'))
    expect(panel.resetLevels).toEqual([false])
  })

  it('resets the panel only by the pin that is wired', async () => {
    const { port, panel } = await lazyClient()
    await port.setFeature(bytes('02 08 08 00 00'))
    expect([...(await port.getFeature(0x03, 2))]).toEqual(bytes('03 F7'))
    expect(panel.resetLevels).toEqual([])
  })

  it('loses pins and settings in a replug', async () => {
    const { port, panel, device } = await lazyClient()
    await port.setFeature(ADVISED)
    await port.setFeature(bytes('02 04 04 00 00'))
    device.plugIn()
    const fresh = await device.openPort()
    expect([...(await fresh.getFeature(0x06, 14))]).toEqual(DEFAULTS)
    expect([...(await fresh.getFeature(0x02, 5))]).toEqual(bytes('02 00 00 00 00'))
    expect(panel.resetLevels).toEqual([false, true])
  })
})
