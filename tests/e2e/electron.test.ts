import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { expect, it, onTestFinished } from 'vitest'
import { launchElectron, startDisplay } from '../support/electron'
import { need } from '../support/programs'
import { paste, readGlass } from '../support/served'
import { scratch } from '../support/scratch'
import { INIT_IC } from '../support/vgm-datasheet'
import { field, readout } from './window'

it('runs in Electron, through the real preload and IPC', async (context) => {
  const [electron, home] = [need(context, 'electron'), scratch()]
  const display = process.platform === 'linux' ? await startDisplay(need(context, 'Xvfb')) : undefined
  onTestFinished(() => display?.stop())
  const app = await launchElectron(electron, home, display?.env)
  const child = app.process()
  onTestFinished(() => void child.kill('SIGKILL'))
  const page = await app.firstWindow()

  await page.getByLabel('Panel', { exact: true }).selectOption('vgm128036a5w09')
  await page.getByText('128×36').waitFor()
  await paste(page, INIT_IC)
  await page.getByText('with 1 assumption').waitFor()
  await expect.poll(() => readout(page, 'Luminance')).toBe('130 cd/m²')
  const { brightest } = await readGlass(page, 128, 36)

  await page.keyboard.press('1')
  await field(page, 'contrast').getByRole('textbox').fill('64')
  await page.keyboard.press('Enter')
  await expect.poll(async () => (await readGlass(page, 128, 36)).brightest).toBeLessThan(brightest)

  expect(await page.evaluate('[typeof require, typeof process, Object.keys(studio)]')).toEqual([
    'undefined',
    'undefined',
    ['call', 'onEvent'],
  ])
  expect(await page.evaluate("studio.call('setFields', { values: { contrast: 'high' } })")).toMatchObject({
    ok: false,
    failure: { code: 'bad-call' },
  })

  const exited = once(child, 'exit')
  await page.evaluate('setTimeout(() => window.close())')
  expect((await exited)[0]).toBe(0)
  expect(readdirSync(home)).toContainEqual(expect.stringMatching(/^draft-/))
})
