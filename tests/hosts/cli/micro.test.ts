import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PNG } from 'pngjs'
import { expect, it } from 'vitest'
import { scratch } from '../../support/scratch'
import { POWER_UP } from '../../support/sxga-datasheet'
import { json, run } from './run'

const PANEL = '--panel sxga037hw01c'

it("exports the datasheet's 76 writes, and the settings after them", () => {
  const { stdout } = run(`export ${PANEL} --format steps --set luminance=200`)
  expect(stdout.match(/(?<=^reg ).{7}/gm)!.slice(0, 80)).toEqual([
    ...POWER_UP,
    '2401 04',
    '2700 FB',
    '2701 01',
    '2401 44',
  ])
})

it('takes luminance, gamma and input size', () => {
  const { settings, readouts } = json(
    `explain ${PANEL} --set luminance=100 --set gamma=2.2 --set input=1024x768 --set refresh=25`,
  )
  expect(settings).toMatchObject({ pwm: 240, marginTop: 0x8a, marginLeft: 0x8a })
  expect(settings.aOut).toBeLessThan(settings.aIn / 3)
  expect(readouts).toEqual({ luminance: expect.closeTo(100, 0), power: 95, lifetime: null, frameRate: 25 })
  expect(json('explain --panel usmp-p024-128022 --set luminance=80').settings.contrast).toBe(0x6d)
})

it.each([
  ['explain --set luminance=500', '10 to 405'],
  ['explain --set input=640x480', 'zoom=640x480'],
  ['apply --bridge sim:cp2112 --pattern border', 'MIPI'],
  ['apply --bridge sim:ft232h --bus spi', 'no 4-wire SPI bus'],
  ['apply --bridge firmata:./absent', '1.8 V I/O'],
])('refuses %s', (line, hint) => {
  expect(run(`${line} ${PANEL}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(hint),
  })
})

it('renders a picture in colour, within the margins and flipped', () => {
  const picture = new PNG({ width: 5, height: 4 })
  for (let pixel = 0; pixel < 20; pixel++)
    picture.data.set(pixel % 5 < 2 ? [255, 0, 0, 255] : [0, 0, 255, 255], 4 * pixel)
  const cwd = scratch({ 'in.png': PNG.sync.write(picture) })
  run(`render ${PANEL} --image in.png --set flipX=on -o out.png`, { cwd })
  const { width, height, data } = PNG.sync.read(readFileSync(join(cwd, 'out.png')))
  const litAt = (x: number) =>
    [...data.subarray(4 * (500 * width + x)).subarray(0, 3)].map((level) => level > 100)
  expect([width, height, litAt(9), litAt(10), litAt(1289)]).toEqual([
    1300,
    1044,
    [false, false, false],
    [false, false, true],
    [true, false, false],
  ])
})

it('applies four bus bytes a register', () => {
  expect(json(`apply ${PANEL} --bridge sim:ft232h`).init.busBytes).toBe(76 * 4)
})
