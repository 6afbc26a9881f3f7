import { expect, it } from 'vitest'
import { control, enter, knees, openMicrodisplay, rampAt } from './micro-window'
import { button, choose, logRows, readout, showView } from './window'

/** The reset PWM gives 208 cd/m², for which the preview uses 90.73 % of the monitor's levels. */
const onMonitor = (level: number) => Math.round(level * 0.9073)

it('drags a curve point: the registers and the pixels follow, in small messages and one undo step', async (context) => {
  const page = await openMicrodisplay(context)
  await control(page, 'Picture source').selectOption('ramp')
  await expect.poll(() => rampAt(page, 255)).toBe(onMonitor(255))
  expect(await rampAt(page, 60)).toBe(onMonitor(60))

  const sizes: number[] = []
  const network = await page.context().newCDPSession(page)
  network.on('Network.webSocketFrameReceived', ({ response }) => sizes.push(response.payloadData.length))
  network.on('Network.webSocketFrameSent', ({ response }) => sizes.push(response.payloadData.length))
  await network.send('Network.enable')

  const [a, b] = [
    (await control(page, 'Point A').boundingBox())!,
    (await control(page, 'Point B').boundingBox())!,
  ]
  const perLevel = (b.x - a.x) / 85
  const [x, y] = [a.x + a.width / 2, a.y + a.height / 2]
  await page.mouse.move(x, y)
  await page.mouse.down()
  await page.mouse.move(x - 25 * perLevel, y - 55 * perLevel, { steps: 8 })
  await page.mouse.up()

  expect(await knees(page)).toEqual([60, 140, 170, 170])
  await expect.poll(() => rampAt(page, 60)).toBe(onMonitor(140))
  expect(await rampAt(page, 30)).toBe(onMonitor(70))
  expect(await rampAt(page, 200)).toBe(onMonitor(200))
  await expect
    .poll(async () => (await logRows(page)).slice(-2).join('\n'))
    .toMatch(/0602 3C A input: level 60 sent\n.*0600 8C A output: level 140 sent/)
  expect(sizes.length).toBeGreaterThan(2)
  expect(Math.max(...sizes)).toBeLessThan(16_000)

  await page.keyboard.press('Shift+ArrowUp')
  await expect.poll(() => rampAt(page, 60)).toBe(onMonitor(150))
  await page.keyboard.press('Control+z')
  await expect.poll(() => knees(page)).toEqual([60, 140, 170, 170])
  await page.keyboard.press('Control+z')
  await expect.poll(() => knees(page)).toEqual([85, 85, 170, 170])

  await control(page, 'A input').press('End')
  await expect.poll(() => knees(page)).toEqual([170, 85, 170, 170])
  expect(await control(page, 'A input').inputValue()).toBe('170')
})

it('fits a gamma, sets luminance, and compares presets in the split and on the panel', async (context) => {
  const page = await openMicrodisplay(context)
  await control(page, 'Picture source').selectOption('ramp')
  await control(page, 'Gamma').fill('2.2')
  await page.getByText('Best fit: off by at most 5.00 levels').waitFor()
  expect(await knees(page)).toEqual([90, 21, 180, 114])
  await enter(page, 'Gamma value', '4')
  expect(await page.getByRole('alert').innerText()).toContain('0.4 to 3')
  await page.keyboard.press('Escape')

  await enter(page, 'Preset name', 'Night')
  await enter(page, 'Rename Night', 'Dark room')
  await button(page, 'Reset').click()
  await page.getByLabel('the preset to compare with').selectOption('Dark room')
  await expect.poll(() => rampAt(page, 90)).toBe(onMonitor(21))
  await expect.poll(() => rampAt(page, 180)).toBe(onMonitor(180))
  await control(page, 'Before/after split').press('Home')
  await expect.poll(() => rampAt(page, 90)).toBe(onMonitor(90))

  await choose(page, 'Panel shows', 'Before')
  await expect.poll(() => rampAt(page, 180)).toBe(onMonitor(114))
  expect(await knees(page)).toEqual([85, 85, 170, 170])
  await showView(page, 'Video')
  await expect.poll(() => rampAt(page, 180)).toBe(onMonitor(180))

  await showView(page, 'Curves')
  await button(page, 'Apply Dark room').click()
  await expect.poll(() => knees(page)).toEqual([90, 21, 180, 114])
  await button(page, 'Delete Dark room').click()
  await control(page, 'Rename Dark room').waitFor({ state: 'detached' })

  await button(page, 'Reset').click()
  await enter(page, 'Digital brightness value', '136')
  await page.getByText('32 levels clipped to white').waitFor()
  await page.getByText('12.5 % clips to white').waitFor()
  await enter(page, 'Luminance in cd/m²', '200')
  await page.getByText('PWM 2701=01 2700=FB').waitFor()
  await expect.poll(() => readout(page, 'Luminance')).toBe('200 cd/m²')
})
