import { readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { field, openWindow } from './window'

it('has the unsaved work back after the process is killed', async (context) => {
  const { page, server, home } = await openWindow(context)
  await field(page, 'contrast').getByRole('textbox').fill('33')
  await page.keyboard.press('Enter')
  await expect.poll(() => readdirSync(home).some((name) => /^draft-/.test(name))).toBe(true)
  await page.close()
  await server.stop('SIGKILL')

  const again = await openWindow(context, { home })
  await again.page.getByText('Restored your unsaved work').waitFor()
  expect(await field(again.page, 'contrast').getByRole('textbox').inputValue()).toBe('33')
})
