import { describe, expect, it } from 'vitest'
import { noiseRows, pbmOf, withInverted } from '../../support/pictures'
import { scratch } from '../../support/scratch'
import { json, run } from './run'

const LARGE = '--panel ssd1306-128x64'
const NOISE = noiseRows({ width: 128, height: 64 }, 1)
const PICTURES = '--image frame.pbm --image cell.pbm --image cell.pbm'
const pictures = () =>
  scratch({ 'frame.pbm': pbmOf(NOISE), 'cell.pbm': pbmOf(withInverted(NOISE, 60, 24, 6, 8)) })

describe('apply', () => {
  it('counts address and control bytes, for the init and each picture', () => {
    const { init, images } = json(`apply - ${LARGE} --bridge sim:cp2112 ${PICTURES}`, {
      cwd: pictures(),
      input: 'cmd 20 00 AF',
    })
    expect(init.busBytes).toBe(2 + 3)
    expect(init.usbRoundTrips).toBeGreaterThan(0)
    // The window's 6 bytes, then the data at 60 to a CP2112 write.
    expect(images.map(({ busBytes }) => busBytes)).toEqual([2 + 6 + 18 * 2 + 1024, 2 + 6 + 2 + 6, 0])
  })

  it('takes 3 round trips for a frame over the I²C of an FT232H, and 16 bytes for a cell', () => {
    expect(json(`apply ${LARGE} --bridge sim:ft232h ${PICTURES}`, { cwd: pictures() })).toMatchObject({
      confirmed: true,
      images: [
        { busBytes: 2 + 6 + 2 + 1024, usbRoundTrips: 3 },
        { busBytes: 16, usbRoundTrips: 1 },
        { busBytes: 0, usbRoundTrips: 0 },
      ],
    })
  })

  it.each(['spi', 'spi3', '6800', '8080'])('takes one round trip for a frame over %s', (bus) => {
    const { confirmed, images } = json(`apply ${LARGE} --bridge sim:ft232h --bus ${bus} --image frame.pbm`, {
      cwd: pictures(),
    })
    expect([confirmed, images]).toEqual([false, [{ busBytes: 6 + 1024, usbRoundTrips: 1 }]])
  })

  it("sends a project's picture", () => {
    expect(run('apply PROJECT --bridge sim:cp2112')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Init sent: [\d,]+ bus bytes.*\nPicture 1 sent: \d+ bus bytes.*\n$/),
    })
  })

  it('says when the panel supply is needed, if no pin switches it', () => {
    const line = 'apply --panel usmp-p024-128022 --bridge sim:ft232h'
    expect(run(`${line} --supply-pin c7`).stderr).toBe('')
    expect(run(`${line} --supply-pin none`)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('12 V supply on'),
    })
  })

  it.each([
    ['sim:cp2112 --address 0x3D', 1, 'answers at 0x3C'],
    ['sim:ft232h --address 0x3D --ignore-ack', 0, ''],
    ['sim:firmata', 0, 'drives 5 V'],
    ['firmata:./absent', 2, '--level-shifter'],
    ['firmata:./absent --level-shifter', 1, 'absent'],
    ['sim:firmata --bus spi', 2, 'no 4-wire SPI bus'],
    ['sim:ft232h --dc-pin D4', 2, 'no use for --dc-pin'],
    ['sim:ft232h --bus spi --dc-pin none', 2, 'needs a D/C pin'],
  ])('--bridge %s exits with %i', (options, status, message) => {
    expect(run(`apply ${LARGE} --bridge ${options}`, { cwd: scratch() })).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    })
  })
})
