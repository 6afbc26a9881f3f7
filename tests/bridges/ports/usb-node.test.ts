import { readFileSync } from 'node:fs'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import type { StudioError } from '@shared/errors'
import { ft232hOn } from '@main/bridges/ft232h'
import { loadUsb } from '@main/bridges/ports/usb-node'
import { ALL_BUSES, bench, FRAME, pattern, send, takeReceived } from '../ft232h/bench'
import { StandInDevice, standInUsb } from './usb-stand-in'

function host(parts = bench('i2c'), platform: NodeJS.Platform = 'linux') {
  const usb = new StandInDevice(() => parts.device.openPort())
  usb.kernelDriverBound = platform === 'linux'
  const devices = [usb]
  const load = vi.fn(async () => standInUsb(devices))
  const kind = ft232hOn(load, platform)
  const open = async () => (await kind.find())[0]!.open(parts.link, parts.clock)
  return { ...parts, usb, devices, load, kind, open }
}

const RELEASED = { opened: false, claimed: false, kernelDriverBound: true }

describe('discovery', () => {
  it('names each FT232H by its serial number, or else its place', async () => {
    const { kind, devices, device } = host()
    const another = (changes: Partial<StandInDevice>) =>
      Object.assign(new StandInDevice(() => device.openPort()), changes)
    devices.push(
      another({ serial: null }),
      another({ serial: new Error('open error: permission denied'), ports: [2] }),
      another({ productId: 0x6001 }),
      another({ serial: 'TWIN', ports: [5] }),
      another({ serial: 'TWIN', ports: [6] }),
    )
    expect(await kind.find()).toMatchObject([
      { id: 'FT7XK2', label: 'FT232H FT7XK2' },
      { id: '3-1.4' },
      { id: '3-2' },
      { id: '3-5' },
      { id: '3-6' },
    ])
  })

  it('does not load usb for a simulation', async () => {
    const { kind, load, panel, link, clock } = host()
    await kind.simulate(panel, link, clock).open(link)
    expect(load).not.toHaveBeenCalled()
  })

  it('says why it could not look', async () => {
    const getDevices = () => Promise.reject(new Error('/sys/bus/usb/devices/ not found'))
    await expect(ft232hOn(async () => ({ usb: { getDevices } })).find()).rejects.toMatchObject({
      code: 'device-missing',
      message: expect.stringContaining('/sys/bus/usb'),
    })
  })

  it('finds the call that it needs in the installed package', async () => {
    expect((await loadUsb()).usb.getDevices).toBeTypeOf('function')
  })
})

describe('opening', () => {
  it('points at a udev rule that exists when permission is denied', async () => {
    const { usb, open } = host()
    usb.refusals.open = 'permission denied (errno 13)'
    const error = (await open().catch((reason) => reason)) as StudioError
    expect(error.code).toBe('device-denied')
    expect(readFileSync(/"(.+?)"/.exec(error.hint)![1]!, 'utf8')).toMatch(/"0403".*"6014".*uaccess/)
  })

  it.each([
    ['linux', { open: 'device not found' }, 'device-missing', 'Plug it in'],
    ['linux', { detachKernelDriver: 'failed to detach kernel driver' }, 'device-denied', 'ftdi_sio'],
    ['linux', { claimInterface: 'interface is busy' }, 'device-denied', 'other program'],
    ['win32', { claimInterface: 'incompatible driver is installed' }, 'device-denied', 'Zadig'],
    ['win32', { claimInterface: 'permission denied' }, 'device-denied', 'other program'],
    ['darwin', { claimInterface: 'no exclusive access' }, 'device-denied', "FTDI's own serial driver"],
  ] as const)('on %s explains %o, and undoes what it did', async (platform, refusals, code, hint) => {
    const { usb, open } = host(bench('i2c'), platform)
    usb.refusals = refusals
    await expect(open()).rejects.toMatchObject({ code, hint: expect.stringContaining(hint) })
    expect(usb).toMatchObject({ ...RELEASED, kernelDriverBound: platform === 'linux' })
  })

  it('does not call a device busy that failed for another reason', async () => {
    const { usb, open } = host()
    usb.refusals.claimInterface = 'interface not found'
    await expect(open()).rejects.toThrow(/^Cannot open the FT232H FT7XK2 .*interface not found/)
  })

  it.each(['linux', 'win32', 'darwin'] as const)(
    'on %s needs no kernel driver, and adds none',
    async (os) => {
      const { usb, open } = host(bench('i2c'), os)
      usb.kernelDriverBound = false
      await (await open()).close()
      expect(usb).toMatchObject({ ...RELEASED, kernelDriverBound: false })
    },
  )
})

describe('an open device', () => {
  it.each(ALL_BUSES)('carries a frame over %s, and goes back to the kernel', async (bus) => {
    const { open, panel, usb } = host(bench(bus))
    const bridge = await open()
    await send(bridge, FRAME)
    expect(takeReceived(panel)).toEqual(FRAME)
    await bridge.close()
    expect(usb).toMatchObject(RELEASED)
  })

  it('takes its packet size from the descriptor', async () => {
    const { open, panel, usb } = host(bench('i2c', {}, 64))
    usb.packetSize = 64
    await send(await open(), FRAME)
    expect(takeReceived(panel)).toEqual(FRAME)
  })

  it.each([64, 512])('takes packets of %i from the speed when a string is not answered', async (size) => {
    const { open, panel, usb } = host(bench('i2c', {}, size))
    Object.assign(usb, { packetSize: size, answersStrings: false })
    await send(await open(), FRAME)
    expect(takeReceived(panel)).toEqual(FRAME)
  })

  it("outlasts the library's time-out of a second", async () => {
    const { open, panel } = host(bench('spi', { clockHz: 1000 }))
    const bursts = [{ isData: true, bytes: pattern(2048) }]
    await send(await open(), bursts)
    expect(takeReceived(panel)).toEqual(bursts)
  })

  it.each([
    ['unplug', 'device-lost'],
    ['timeout', 'bus-timeout'],
    ['short-write', 'device-protocol'],
  ] as const)('reports %s as %s, closes, and opens afresh', async (fault, code) => {
    const { open, device, panel, usb } = host()
    const bridge = await open()
    device.inject(fault, 1)
    await expect(send(bridge, FRAME)).rejects.toMatchObject({ code })
    await bridge.close()
    expect(usb).toMatchObject(RELEASED)
    if (fault === 'unplug') device.plugIn()
    const fresh = await open()
    takeReceived(panel)
    await send(fresh, FRAME)
    expect(takeReceived(panel)).toEqual(FRAME)
  })

  it('once closed, leaves its next user alone', async () => {
    const { open } = host()
    const first = await open()
    await first.close()
    const second = await open()
    await first.close()
    await expect(first.check()).rejects.toMatchObject({ code: 'device-lost' })
    await expect(second.check()).resolves.toBeUndefined()
  })

  it('closes the handle although releasing fails', async () => {
    const { open, usb } = host()
    const bridge = await open()
    usb.releaseInterface = () => Promise.reject(new Error('releaseInterface error: invalid state'))
    await bridge.close()
    expect(usb.opened).toBe(false)
  })

  it('closes although releasing never ends', async () => {
    const { open, usb } = host()
    const bridge = await open()
    usb.releaseInterface = () => new Promise(() => undefined)
    vi.useFakeTimers()
    onTestFinished(() => void vi.useRealTimers())
    const closing = bridge.close()
    await vi.runAllTimersAsync()
    await expect(closing).resolves.toBeUndefined()
  })
})
