import { describe, expect, it } from 'vitest'
import { SimulationViolation, type Fault } from '@main/bridges/simulation'
import { bench, bytes, padded } from './bench'

const WRITES = [bytes('00 AE'), bytes('40 01 02 03'), bytes('00 AF')]

function failure(code: string, message: string, hint = '') {
  return { code, message: expect.stringContaining(message), hint: expect.stringContaining(hint) }
}

describe('injected faults', () => {
  it.each<[Fault, string, number[][]]>([
    ['nack', 'bus-nack', []],
    ['timeout', 'bus-timeout', []],
    ['short-write', 'bus-nack', [bytes('40 01')]],
  ])('%s stops a write with %s, and the next one works', async (fault, code, partial) => {
    const { open, device, panel } = bench()
    const { bus } = await open()
    device.inject(fault, 1)
    await expect(bus.write(0x3c, WRITES)).rejects.toMatchObject(failure(code, '0x3C'))
    await bus.write(0x3c, WRITES)
    expect(panel.transactions).toEqual([WRITES[0], ...partial, ...WRITES])
  })

  it.each<[Fault, string]>([
    ['nack', 'bus-nack'],
    ['timeout', 'bus-timeout'],
    ['short-write', 'bus-timeout'],
    ['unplug', 'device-lost'],
  ])('%s stops a read with %s', async (fault, code) => {
    const { open, device } = bench()
    const { bus } = await open()
    device.inject(fault, 0)
    await expect(bus.read(0x3c, 4)).rejects.toMatchObject({ code })
  })

  it('cancels a transfer at its deadline', async () => {
    const { open, device, sent } = bench()
    const { bus } = await open()
    device.inject('timeout', 0)
    await expect(bus.probe(0x3c)).rejects.toMatchObject({ code: 'bus-timeout' })
    expect(sent.outputs.at(-1)).toEqual(padded(bytes('17 01')))
  })

  it.each([10_000, 400_000])('does not take stale input for an answer at %i Hz', async (clockHz) => {
    const { open, device, panel } = bench({ clockHz })
    const { bus } = await open()
    device.inject('stale-input', 1)
    await bus.write(0x3c, WRITES)
    expect(panel.transactions).toEqual(WRITES)
    device.inject('stale-input', 0)
    expect(await bus.probe(0x3d)).toBe(false)
    device.inject('stale-input', 0)
    expect(await bus.read(0x3c, 2)).toEqual([0, 1])
  })

  it('is lost when unplugged, and works again once plugged in and opened', async () => {
    const { open, device, panel } = bench()
    const old = await open()
    device.inject('unplug', 1)
    await expect(old.bus.write(0x3c, WRITES)).rejects.toMatchObject(
      failure('device-lost', 'unplugged', 'cable'),
    )
    await expect(open()).rejects.toMatchObject({ code: 'device-missing' })
    device.plugIn()
    await expect(old.setPin('reset', false)).rejects.toMatchObject({ code: 'device-lost' })
    await old.close()
    await old.close()
    await (await open()).bus.write(0x3c, WRITES)
    expect(panel.transactions).toEqual([WRITES[0], ...WRITES])
  })
})

describe('a bad bench', () => {
  it('points at the address when nothing answers', async () => {
    const { bus } = await bench().open()
    await expect(bus.write(0x3d, WRITES)).rejects.toMatchObject(failure('bus-nack', '0x3D', 'address'))
  })

  it('points at the pull-ups when the bus is not free, in a scan too', async () => {
    const { open, device } = bench()
    device.board.hasPullUps = false
    const { bus } = await open()
    await expect(bus.probe(0x3c)).rejects.toMatchObject(failure('bus-stuck', 'not free', 'pull-up'))
  })
})

describe('a chip or host that misbehaves', () => {
  it('takes idle for a dropped request, even with an old success left on the chip', async () => {
    const { open, device, clock } = bench()
    await (await device.openPort()).write(padded(bytes('14 78 01 00')))
    await clock.sleep(1000)
    const { bus } = await open((port) => ({
      write: async (report) => (report[0] === 0x14 ? undefined : port.write(report)),
    }))
    await expect(bus.write(0x3c, WRITES)).rejects.toMatchObject(failure('device-protocol', 'dropped'))
  })

  it('gives up on a chip that does not answer', async () => {
    const opening = bench().open(() => ({ write: async () => undefined }))
    await expect(opening).rejects.toMatchObject(failure('device-protocol', 'did not answer'))
  })

  it('gives up on a chip that never stops talking', async () => {
    const opening = bench().open(() => ({ read: async () => Uint8Array.from(bytes('13 00 00')) }))
    await expect(opening).rejects.toMatchObject(failure('device-protocol', 'keeps sending'))
  })

  it('gives up on read data that does not come', async () => {
    const { bus } = await bench().open((port) => ({
      write: (report) => port.write(report[0] === 0x12 ? padded(bytes('12 00 00')) : report),
    }))
    await expect(bus.read(0x3c, 1)).rejects.toMatchObject(failure('device-protocol', 'hand over'))
  })

  it('works on a host that is held up for a second after each report', async () => {
    const { open, clock, panel } = bench()
    const { bus } = await open((port) => ({
      write: (report) => port.write(report).then(() => clock.sleep(1e6)),
    }))
    await bus.write(0x3c, WRITES)
    expect(panel.transactions).toEqual(WRITES)
  })

  it('lets a violation through as it is', async () => {
    const opening = bench().open((port) => ({ write: (report) => port.write(report.slice(0, 63)) }))
    await expect(opening).rejects.toBeInstanceOf(SimulationViolation)
  })
})
