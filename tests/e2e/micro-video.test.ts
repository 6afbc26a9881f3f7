import { PNG } from 'pngjs'
import { expect, it } from 'vitest'
import { control, enter, openMicrodisplay, pixelAt } from './micro-window'
import { button, field, showView, upload } from './window'

it('centres, refuses and zooms video, shows a picture, and reads the panel back', async (context) => {
  const page = await openMicrodisplay(context)
  await control(page, 'Picture source').selectOption('Pattern: red')
  await page.getByText('drawn as typical').waitFor()
  await showView(page, 'Video')
  await enter(page, 'Input size', '1024x768')
  await expect.poll(() => pixelAt(page, 137, 500)).toEqual([0, 0, 0])
  await expect.poll(() => pixelAt(page, 138, 500)).toEqual([231, 0, 0])
  expect((await control(page, 'Margins').innerText()).match(/0x8A/g)).toHaveLength(4)

  await enter(page, 'Input size', '640x480')
  expect(await page.getByRole('alert').innerText()).toContain('534 to 1024 high')
  await button(page, 'Zoom 640x480').click()
  await expect.poll(() => control(page, 'Zoom from').inputValue()).toBe('640x480')
  await expect.poll(() => pixelAt(page, 10, 500)).toEqual([231, 0, 0])
  await enter(page, 'Interval in seconds', '10')
  await page.getByText('576 frames').waitFor()

  const green = new PNG({ width: 4, height: 3 })
  green.data.fill(Buffer.from([0, 255, 0, 255]))
  await upload(page, 'green.png', PNG.sync.write(green))
  await control(page, 'Picture source').selectOption('Video: green.png')
  await expect.poll(() => pixelAt(page, 650, 500)).toEqual([0, 231, 0])

  await showView(page, 'Registers')
  await page.getByLabel('Find a register').fill('0x2700')
  await expect.poll(() => field(page, 'pwm').locator('.code').allInnerTexts()).toEqual(['2701 02', '2700 10'])
  await showView(page, 'Sequence')
  await page.getByRole('heading', { name: 'DSI write: register 0x008 = 0x03' }).waitFor()

  await showView(page, 'Read back')
  await page.getByText('All 24 agree').waitFor()
  const row = async (name: string) => (await page.getByRole('row', { name }).innerText()).replace(/\s/g, '')
  expect(await row('Top margin')).toBe('0402Topmargin0Asent0A')
  expect(await row('Digital brightness')).toBe('2400Digitalbrightness80assumed80')
  await enter(page, 'Simulated temperature', '54')
  await expect.poll(() => page.locator('[data-temperature]').innerText(), { timeout: 10_000 }).toBe('54.0 °C')

  // The simulated panel never disagrees, so one reading is changed on its way to the page.
  await page.routeWebSocket(/rpc/, (socket) => {
    socket.connectToServer().onMessage((text) => socket.send(String(text).replace('"read":128', '"read":1')))
  })
  await page.reload()
  await showView(page, 'Read back')
  await page.getByText('1 difference in 24').waitFor()
  expect(await page.getByRole('row').nth(1).innerText()).toMatch(/^2400.*80\s*assumed\s*01\s*differs$/s)

  await showView(page, 'Connection')
  await button(page, 'Disconnect').click()
  await showView(page, 'Read back')
  await page.getByText('once a bridge is connected').waitFor()
})
