import { describe, expect, it } from 'vitest'
import type { Fault } from '@main/bridges/simulation'
import { bytes, failure, pattern } from '../ports/serial-rig'
import { bench, dataWrites } from './bench'

const WRITES = [
  bytes('00'),
  bytes('00 AE'),
  ...dataWrites(pattern(60)),
  ...new Array<number[]>(12).fill([0, 0xe3]),
]

describe.each([...WRITES.keys()])('at transfer %i', (transfer) => {
  it.each<[Fault, object]>([
    ['unplug', failure('device-lost', 'unplugged')],
    ['timeout', failure('bus-stuck', '0x3C', 'pull-up')],
    ['short-write', failure('device-protocol', 'only part of a message')],
  ])('%s is reported, and a fresh opening recovers', async (fault, expected) => {
    const { open, device, panel, sent } = bench()
    const bridge = await open()
    device.inject(fault, transfer)
    await expect(bridge.bus.write(0x3c, WRITES)).rejects.toMatchObject(expected)
    expect(panel.transactions.slice(0, transfer)).toEqual(WRITES.slice(0, transfer))

    sent.length = 0
    await expect(bridge.check()).rejects.toMatchObject(expected)
    await bridge.close()
    expect(sent).toEqual([])

    if (fault === 'unplug') device.plugIn()
    panel.transactions.length = 0
    await (await open()).bus.write(0x3c, WRITES)
    expect(panel.transactions).toEqual(WRITES)
  })

  it('stale input does not end a write early', async () => {
    const { open, device, panel } = bench({ stretchMicros: 50_000 })
    const { bus } = await open()
    device.inject('stale-input', transfer)
    await bus.write(0x3c, WRITES)
    expect(panel.transactions).toEqual(WRITES)
  })
})

it('cannot see a NACK', async () => {
  const { open, device, panel } = bench()
  const { bus } = await open()
  device.inject('nack', 1)
  await bus.write(0x3c, WRITES)
  expect(panel.transactions).toEqual(WRITES.toSpliced(1, 1))
})

it.each([0, 1_000_000, 10_000_000])('notices a restart %i µs before a write', async (micros) => {
  const { open, device, clock, panel } = bench()
  const { bus } = await open()
  device.chip.restart(clock.now())
  await clock.sleep(micros)
  // The sketch has forgotten that I²C was enabled, and holds the panel in reset.
  await expect(bus.write(0x3c, WRITES)).rejects.toMatchObject(failure('device-lost', 'restarted'))
  expect(panel.transactions).toEqual([])
})

it('notices a pin message that lost a byte', async () => {
  let isLossy = false
  const bridge = await bench().open((port) => ({
    write: (request) => port.write(request.slice(Number(isLossy))),
  }))
  isLossy = true
  await expect(bridge.setPin('supply', true)).rejects.toMatchObject(failure('device-protocol', 'D9 high'))
})

it('names the pull-ups when a scan freezes the sketch', async () => {
  const { bus } = await bench({ linesHeldLow: true }).open()
  await expect(bus.probe(0x08)).rejects.toMatchObject(failure('bus-stuck', 'froze', 'pull-up'))
})

it('asks for the reset button when a frozen board does not restart at opening', async () => {
  const { open } = bench({ linesHeldLow: true, restartsOnOpen: false })
  const bridge = await open()
  await expect(bridge.bus.write(0x3c, dataWrites())).rejects.toMatchObject(failure('bus-stuck'))
  await bridge.close()
  await expect(open()).rejects.toMatchObject(failure('device-protocol', 'does not answer', 'reset button'))
})

it('fails a check when the board falls silent', async () => {
  let isCut = false
  const bridge = await bench().open((port) => ({ write: (request) => port.write(isCut ? [] : request) }))
  isCut = true
  await expect(bridge.check()).rejects.toMatchObject(failure('device-lost', 'stopped answering'))
})

it('lets go of both lines when unplugged, and stays dead after a replug', async () => {
  const { open, device, panel } = bench()
  const bridge = await open()
  await bridge.setPin('supply', true)
  await bridge.setPin('reset', false)
  device.unplug()
  expect([panel.resetLevels.at(-1), panel.supplyLevels.at(-1)]).toEqual([true, false])
  await expect(open()).rejects.toMatchObject(failure('device-missing'))
  device.plugIn()
  await expect(bridge.check()).rejects.toMatchObject(failure('device-lost'))
})
