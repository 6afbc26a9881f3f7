import { readFileSync } from 'node:fs'
import { describe, expect, it, vi } from 'vitest'
import type { StudioError } from '@shared/errors'
import { cp2112On } from '@main/bridges/cp2112'
import { bench, bytes, LINK } from '../cp2112/bench'
import { standInHid, type StandInOptions } from './hid-stand-in'

const CP2112 = { vendorId: 0x10c4, productId: 0xea90, release: 0x100, interface: 0 }
const DEVICES = [
  { ...CP2112, path: '/dev/hidraw1', serialNumber: '00A1B2C3' },
  { ...CP2112, path: '/dev/hidraw1', serialNumber: '00A1B2C3', usage: 2 },
  { ...CP2112, path: '/dev/hidraw2', serialNumber: '' },
  { ...CP2112, path: '/dev/hidraw4', serialNumber: 'TWIN' },
  { ...CP2112, path: '/dev/hidraw5', serialNumber: 'TWIN' },
  { ...CP2112, serialNumber: 'PATHLESS' },
  { ...CP2112, productId: 0xea80, path: '/dev/hidraw3' },
]

function host(options: Partial<StandInOptions> = {}) {
  const { device, panel, clock } = bench()
  const load = vi.fn(async () =>
    standInHid({ devices: DEVICES, openPort: () => device.openPort(), ...options }),
  )
  const kind = cp2112On(load)
  const open = async () => (await kind.find())[0]!.open(LINK, clock)
  return { device, panel, clock, load, kind, open }
}

describe('discovery', () => {
  it('names each CP2112 by its serial number, or else its path', async () => {
    expect(await host().kind.find()).toMatchObject([
      { id: '00A1B2C3', label: 'CP2112 00A1B2C3' },
      { id: '/dev/hidraw2' },
      { id: '/dev/hidraw4' },
      { id: '/dev/hidraw5' },
    ])
  })

  it('does not load node-hid for a simulation', async () => {
    const { kind, load, panel, clock } = host()
    await kind.simulate(panel, LINK, clock).open(LINK)
    expect(load).not.toHaveBeenCalled()
  })

  it('says why node-hid did not load', async () => {
    const kind = cp2112On(() => Promise.reject(new Error('libudev.so.1: cannot open shared object file')))
    await expect(kind.find()).rejects.toMatchObject({
      code: 'device-missing',
      message: expect.stringContaining('libudev.so.1'),
    })
  })
})

describe('opening', () => {
  it('points at a udev rule that exists when permission is denied', async () => {
    const error = (await host({ refusal: 'Permission denied' })
      .open()
      .catch((reason) => reason)) as StudioError
    expect(error.code).toBe('device-denied')
    expect(readFileSync(/"(.+?)"/.exec(error.hint)![1]!, 'utf8')).toContain(
      'SUBSYSTEM=="hidraw", ATTRS{idVendor}=="10c4", ATTRS{idProduct}=="ea90", TAG+="uaccess"',
    )
  })

  it.each([
    ['No such file or directory', 'device-missing', 'Plug it in'],
    ['device mach entry not found with the given path', 'device-missing', 'Plug it in'],
    ['open_device: (0x00000002) Das System kann die Datei nicht finden.', 'device-missing', 'Plug it in'],
    ['(0xE00002C5) exclusive access and device already open', 'device-denied', 'other program'],
  ])('explains "%s"', async (refusal, code, hint) => {
    await expect(host({ refusal }).open()).rejects.toMatchObject({
      code,
      hint: expect.stringContaining(hint),
    })
  })
})

describe('an open device', () => {
  it.each([false, true])('resets, writes and reads (as on Windows: %s)', async (windows) => {
    const { open, panel } = host({ windows })
    const bridge = await open()
    await bridge.setPin('reset', false)
    await bridge.setPin('reset', true)
    await bridge.bus.write(0x3c, [bytes('00 AF')])
    expect(panel.transactions).toEqual([bytes('00 AF')])
    expect(panel.resetLevels).toEqual([false, true])
    expect(await bridge.bus.read(0x3c, 2)).toEqual([0, 1])
  })

  it('notices a report that was cut short', async () => {
    await expect(host({ written: 32 }).open()).rejects.toThrow('only 32 of the 64 bytes')
  })

  it('is lost after an unplug, and still closes', async () => {
    const { open, device } = host()
    const bridge = await open()
    device.inject('unplug', 0)
    const lost = { code: 'device-lost', message: expect.stringContaining('CP2112 00A1B2C3') }
    await expect(bridge.bus.probe(0x3c)).rejects.toMatchObject(lost)
    await expect(bridge.setPin('reset', false)).rejects.toMatchObject(lost)
    await bridge.close()
    await expect(bridge.close()).resolves.toBeUndefined()
  })
})
