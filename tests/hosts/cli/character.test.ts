import { expect, it } from 'vitest'
import { json, run } from './run'

const PANEL = '--panel 1602a'

it("exports the datasheet's init", () => {
  const init = run(`export ${PANEL} --format steps`).stdout.split('[sleep]')[0]
  expect(init).toBe('delay 1ms\ncmd 38\ncmd 08\ncmd 01\ncmd 06\ncmd 02\ncmd 0C\n\n')
})

it('explains each instruction, with the rated figures', () => {
  const { steps, settings, readouts } = json(`explain - ${PANEL}`, { input: 'cmd 3A 0E C5' })
  expect(steps.map(({ meaning }) => meaning)).toEqual([
    expect.stringMatching(/English\/Russian.*two/),
    expect.stringMatching(/display on, cursor on, blink off/),
    'DDRAM address: line 2, column 6',
  ])
  expect([settings.fontTable, readouts]).toEqual([
    2,
    { luminance: 120, power: 31 * 5, lifetime: 100_000, frameRate: null },
  ])
})

it('renders 80 by 16 dots, and needs no delays for it', () => {
  const { stdout } = run(`render - ${PANEL}`, {
    input: 'cmd 38 08 01 06 02 0C 40\ndata 1F 00*6 11\ncmd CF\ndata 00',
  })
  const rows = stdout.trimEnd().split('\n')
  expect([rows.length, rows[8], rows[15]]).toEqual([16, `${'.'.repeat(75)}#####`, `${'.'.repeat(75)}#...#`])
})

it('writes text through the table, suggests a better one, and says when eight slots are too few', () => {
  expect(run(`export ${PANEL} --format steps --text Привет --set fontTable=russian`).stdout).toContain(
    'data A8 70 B8 B3 65 BF',
  )
  expect(run(`render ${PANEL} --text бгджзилпфцш`).stderr).toMatch(/fontTable=russian.*11.*slots/s)
  expect(run('render --panel sh1106-128x64 --text a').status).toBe(2)
})

it.each(['cp2112', 'firmata', 'ft232h --bus spi', 'ft232h --bus 6800', 'ft232h --bus 8080 --bus-width 4'])(
  'applies over %s',
  (link) => {
    const { init, images } = json(`apply ${PANEL} --text Hi --bridge sim:${link}`)
    expect([init.busBytes >= 6, images.length]).toEqual([true, 1])
  },
)

it('warns that 3.3 V is too little for a panel on 5 V', () => {
  expect(run(`apply ${PANEL} --bridge sim:ft232h`)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('needs 4 V'),
  })
})
