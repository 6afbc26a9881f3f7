import { PNG } from 'pngjs'
import { expect, it } from 'vitest'
import { paste, readGlass } from '../support/served'
import { button, choose, download, field, logRows, openWindow, upload } from './window'

const DARK = Array(64).fill('.'.repeat(128))

it('edits registers: search, refusal, reset, Hold and undo', async (context) => {
  const { page } = await openWindow(context)
  const brightest = async () => (await readGlass(page, 128, 64)).brightest
  await page.getByLabel('Find a register').fill('0x81')
  await expect.poll(() => page.locator('[data-field]').count()).toBe(1)

  const value = field(page, 'contrast').getByRole('textbox')
  const [before, bright] = [await value.inputValue(), await brightest()]
  await value.fill('256')
  await value.press('Enter')
  expect(await field(page, 'contrast').getByRole('alert').innerText()).toContain('255')
  expect(await button(page, 'Undo').isDisabled()).toBe(true)

  await choose(page, 'Sending', 'Hold')
  await value.fill('0x10')
  await value.press('Enter')
  await field(page, 'contrast').getByText('held').waitFor()
  expect(await brightest()).toBe(bright)
  await button(page, 'Apply').click()
  await expect.poll(brightest).toBeLessThan(bright)
  expect(await field(page, 'contrast').evaluate((row) => getComputedStyle(row).display)).toBe('grid')

  await button(page, 'Reset Contrast').click()
  await expect.poll(() => value.inputValue()).toBe(before)
  await page.keyboard.press('Control+z')
  await expect.poll(() => value.inputValue()).toBe('16')
})

it('edits the sequence, and the glass shows what a wrong one does', async (context) => {
  const { page } = await openWindow(context)
  const rows = async () => (await readGlass(page, 128, 64)).rows
  const codes = () => page.locator('.step .code').allInnerTexts()
  await page.getByLabel('Test pattern').selectOption('all-on')
  await paste(page, 'AE 8D 14 A1 C8 AF')
  await expect.poll(codes).toEqual(['cmd AE', 'cmd 8D 14', 'cmd A1', 'cmd C8', 'cmd AF'])

  await page.getByText('cmd 8D 14').click()
  await page.keyboard.press('Alt+ArrowDown')
  await expect.poll(codes).toEqual(['cmd AE', 'cmd A1', 'cmd 8D 14', 'cmd C8', 'cmd AF'])
  await page.keyboard.press('Delete')
  await expect.poll(rows).toEqual(DARK)
  await page.getByText('The charge pump is off').first().waitFor()

  await page.getByLabel('New step').fill('cmd 8D 1G')
  await page.keyboard.press('Enter')
  expect(await page.getByRole('alert').innerText()).toMatch(/1G.*not a byte/i)
  await page.getByLabel('New step').fill('cmd 8D 14')
  await page.keyboard.press('Enter')
  await expect.poll(rows).toEqual(Array(64).fill('#'.repeat(128)))

  await page.getByText('cmd A1').dblclick()
  await page.getByLabel('Step', { exact: true }).fill('cmd A8 1F')
  await page.keyboard.press('Enter')
  await expect.poll(async () => (await rows()).filter((row) => row.includes('#')).length).toBe(32)
})

it('shows a picture, sleeps, saves the preview and filters the log', async (context) => {
  const { page } = await openWindow(context)
  const rows = async () => (await readGlass(page, 128, 64)).rows
  await upload(page, 'dot.pbm', Buffer.from('P1 2 2 0 1 1 1'))
  await expect.poll(async () => (await rows())[31]!.indexOf('#')).toBe(63)

  const { bytes } = await download(page, button(page, 'Save the preview as PNG'))
  const { width, height } = PNG.sync.read(bytes)
  expect(width).toBe(2 * height)

  await choose(page, 'Panel power', 'Sleep')
  await expect.poll(rows).toEqual(DARK)
  await choose(page, 'Show', 'RAM')
  await page.getByRole('img', { name: 'Display RAM' }).waitFor()

  await page.getByLabel('Filter the log').fill('contrast')
  await expect.poll(() => logRows(page)).toEqual([expect.stringMatching(/cmd 81 .. Contrast/)])
})

it('keeps a paste that cannot be read, and says where the fault is', async (context) => {
  const { page } = await openWindow(context)
  await paste(page, 'void init() {\n  Write_Command(0xA8);\n  Write_Command(ROWS - 1);\n}')
  const dialog = page.getByRole('dialog')
  expect(await dialog.getByRole('alert').innerText()).toMatch(/line 3.*ROWS/is)
  await dialog.getByLabel('Values left open').fill('ROWS=32')
  await button(dialog, 'Import').click()
  await page.getByText('cmd A8 1F').waitFor()
})
