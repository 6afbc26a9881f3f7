import { readFileSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { expect, it } from 'vitest'
import { dejaVuSans } from '../support/programs'
import { readGlass } from '../support/served'
import { press, stroke } from './character-window'
import { button, choose, download, openWindow, showView, upload } from './window'

const glass = async (page: Page) => (await readGlass(page, 128, 64)).rows
const corner = async (page: Page, width = 12, height = 8) =>
  (await glass(page)).slice(0, height).map((row) => row.slice(0, width))
const grid = (page: Page) => page.getByRole('listbox', { name: 'Glyphs' })
const cell = (page: Page, name: string) => grid(page).getByRole('option', { name })
const number = (page: Page, name: string) => page.getByRole('spinbutton', { name, exact: true })
const code = (page: Page) => page.getByRole('group', { name: 'Exported code' }).innerText()
const cost = async (page: Page) =>
  Number((await page.locator('[data-cost=lvgl] .bytes').innerText()).replace(/\D/g, ''))

async function drag(page: Page, handle: string, [across, down]: [number, number]) {
  const dots = page.getByRole('application', { name: 'Dots' })
  const pitch =
    (await dots.boundingBox())!.width / Number((await dots.getAttribute('viewBox'))!.split(' ')[2])
  const { x, y } = (await page.getByRole('slider', { name: `${handle} handle` }).boundingBox())!
  await page.mouse.move(x + 9, y + 7)
  await page.mouse.down()
  await page.mouse.move(x + 9 + across * pitch, y + 7 + down * pitch, { steps: 4 })
  await page.mouse.up()
}

it('opens a TTF, subsets it, edits a dot, shows it on the glass, exports and reopens it', async (context) => {
  const ttf = readFileSync(dejaVuSans(context))
  const { page } = await openWindow(context)
  await upload(page, 'DejaVuSans.ttf', ttf)
  await page.getByText('Opened DejaVu Sans 16').waitFor()

  await choose(page, 'Pane', 'Subset')
  await expect.poll(() => cost(page)).toBeGreaterThan(50_000)
  await page.getByLabel('Text that the product shows').fill('21.5°C温')
  await page.getByText('The font lacks 1 character: U+6E29').waitFor()
  await page.getByLabel('Text that the product shows').fill('21.5°C')
  await expect.poll(() => cost(page)).toBeLessThan(300)
  expect(await grid(page).getByRole('option').count()).toBe(6)

  await page.getByLabel('Sample text').fill('21.5°C')
  await cell(page, 'U+0032').dblclick()
  await expect.poll(async () => (await corner(page, 10, 16)).join('')).toContain('#####')
  const before = await glass(page)
  // The canvas has two spare columns and one spare row, so this is the top left dot of the line.
  await stroke(page, [[2, 1]])
  const after = before.with(0, `#${before[0].slice(1)}`)
  expect(after).not.toEqual(before)
  await expect.poll(() => glass(page)).toEqual(after)

  await choose(page, 'Pane', 'Export')
  await expect.poll(() => code(page)).toMatch(/Bitstream[^]*U8G2_FONT_SECTION/)
  const exported = await download(page, button(page, 'Save file'))
  const project = await download(page, button(page, 'Save'))

  // The export, opened as a font of its own, draws the same.
  await upload(page, exported.name, exported.bytes)
  await page.getByText('6 glyphs.').waitFor()
  await expect.poll(() => glass(page)).not.toEqual(after)
  await page.getByLabel('Sample text').fill('21.5°C')
  await expect.poll(() => glass(page)).toEqual(after)

  await upload(page, project.name, project.bytes)
  await page.getByText(`Opened ${project.name}`).waitFor()
  await expect.poll(() => number(page, 'Pixel size').isDisabled()).toBe(true)
  await expect.poll(() => glass(page)).toEqual(after)
})

it('moves the metrics by their handles, and edits a selection', async (context) => {
  const { page } = await openWindow(context)
  const demo = await glass(page)
  await showView(page, 'Fonts')
  await page.getByLabel('Sample text').fill('LL')
  await page.getByLabel('Find a glyph').fill('L')
  const foot = async () => (await corner(page, 16))[6]
  await expect.poll(foot).toBe('#####.#####.....')

  await drag(page, 'Advance', [2, 0])
  await expect.poll(foot).toBe('#####...#####...')
  await drag(page, 'Bearing', [1, 0])
  await expect.poll(foot).toBe('.#####...#####..')
  await press(page, 'Control+z Control+z')
  await expect.poll(foot).toBe('#####.#####.....')

  // The dots keep their place in the line.
  await drag(page, 'Baseline', [0, -2])
  await expect.poll(() => number(page, 'Descent').inputValue()).toBe('3')
  expect([await number(page, 'Sample y').inputValue(), await foot()]).toEqual(['5', '#####.#####.....'])
  await page.getByRole('slider', { name: 'Ascent handle' }).press('ArrowUp')
  await expect.poll(async () => (await corner(page, 16))[7]).toBe('#####.#####.....')
  await press(page, 'Control+z')

  await button(page, 'Make the selection bold').click()
  await expect.poll(foot).toBe('######.######...')
  await button(page, 'Remap the selection').click()
  await page.keyboard.type('M\n')
  await page.getByText('The font has U+004D "M" already.').waitFor()
  await page.getByLabel('To character or code').fill('U+2514')
  await press(page, 'Enter')
  await page.getByText('Not in the export: L').waitFor()
  await button(page, 'Put the selected glyph into the sample').click()
  await expect.poll(foot).toBe('######..........')

  await grid(page).focus()
  await press(page, 'Control+Home Shift+ArrowRight Shift+ArrowRight Delete')
  await expect
    .poll(() => grid(page).getByRole('option').first().getAttribute('aria-label'))
    .toContain('U+0023')

  await button(page, 'Start a blank font').click()
  await press(page, 'Enter')
  await page.getByText('1 of 95').waitFor()
  await showView(page, 'Registers')
  await expect.poll(() => glass(page)).toEqual(demo)
})

it('keeps only a screenful of 50,000 glyphs in the document, and survives a cut font', async (context) => {
  const ttf = readFileSync(dejaVuSans(context))
  const { page } = await openWindow(context)
  const glyphs = Array.from(
    { length: 50_000 },
    (_, at) => `STARTCHAR c\nENCODING ${at + 32}\nDWIDTH 8 0\nBBX 8 1 0 0\nBITMAP\nAA\nENDCHAR\n`,
  )
  const header = 'STARTFONT 2.1\nFONT many\nSIZE 8 75 75\nFONTBOUNDINGBOX 8 8 0 0\nCHARS 50000\n'
  await upload(page, 'many.bdf', Buffer.from(`${header}${glyphs.join('')}ENDFONT\n`))
  await page.getByText('1 of 50,000').waitFor()
  await grid(page).press('Control+End')
  await cell(page, 'U+C36F').waitFor()
  expect(await grid(page).getByRole('option').count()).toBeLessThan(120)

  await upload(page, 'cut.ttf', ttf.subarray(0, 5000))
  await page.getByText(/cut\.ttf: /).waitFor()
  await page.getByLabel('Find a glyph').fill('温')
  await cell(page, 'U+6E29').waitFor()
})
