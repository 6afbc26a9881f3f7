import { expect, test } from 'vitest'
import { contrastSweep, statedPoints, stretchesOf } from '@shared/tuning/contrast-sweep'
import { RGS, VGM, started } from './panels'

function luminances(id: string, changes = {}) {
  const { panel, settings } = started(id)
  return contrastSweep(panel, { ...settings, ...changes }, 1).map(({ luminance }) => luminance)
}
const spans = (figures: ReturnType<typeof luminances>) =>
  stretchesOf(figures).map(({ estimated, points }) => [points[0]![0], points.at(-1)![0], estimated])

test("a curve is estimated outside the datasheet's points, which are marked", () => {
  expect(spans(luminances(RGS))).toEqual([
    [0, 0x0a, true],
    [0x0a, 0xba, false],
    [0xba, 255, true],
  ])
  expect(statedPoints(luminances(RGS))).toEqual([
    [0x0a, 15],
    [0x83, 60],
    [0xa0, 70],
    [0xba, 80],
  ])
})

test('one point leaves nothing to interpolate', () => {
  expect([spans(luminances(VGM)), statedPoints(luminances(VGM))]).toEqual([[[0, 255, true]], [[255, 130]]])
})

test("no point is the datasheet's under other conditions", () => {
  const figures = luminances(RGS, { multiplex: 31 })
  expect([spans(figures), statedPoints(figures)]).toEqual([[[0, 255, true]], []])
})

test('a module with no figures has no curve', () => {
  expect(spans(luminances('ssd1306-128x64'))).toEqual([])
})

test.each([
  ['rgs24128064wr002', { from: 'external', volts: 14 }, [0.3, 0.33]],
  ['usmp-p024-128022', { from: 'external', volts: 12 }, [0.47, 0.49]],
  ['vgm128036a5w09', { from: 'pump' }, [0.3, 0.33]],
])('%s has the supply and colour that its figures were taken with', (id, supply, cie) => {
  expect(started(id).panel).toMatchObject({ supply, colour: { cie } })
})
