import { once } from 'node:events'
import { onTestFinished, type TestContext } from 'vitest'
import { launchElectron, startDisplay } from '../support/electron'
import { need } from '../support/programs'

/** The variables that lead to a display of the test's own. */
export async function displayFor(context: TestContext) {
  if (process.platform !== 'linux') return {}
  const { env, stop } = await startDisplay(need(context, 'Xvfb'))
  onTestFinished(stop)
  return env
}

/** The built studio in Electron, once it has connected. `close` gives the exit code. */
export async function openElectron(context: TestContext, home: string, display: object) {
  const app = await launchElectron(need(context, 'electron'), home, display)
  const child = app.process()
  const exited = once(child, 'exit')
  onTestFinished(async () => {
    // Its helper processes write to the home folder too, and share its process group.
    if (child.exitCode === null)
      process.kill(process.platform === 'win32' ? child.pid! : -child.pid!, 'SIGKILL')
    await exited
  })
  const page = await app.firstWindow()
  await page.getByText('Connected,').waitFor()
  async function close() {
    await page.evaluate('setTimeout(() => window.close())')
    return (await exited)[0]
  }
  return { app, page, close }
}
