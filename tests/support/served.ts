import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { chromium, type Page } from 'playwright-core'

export const CLI = resolve('out/main/cli.js')

/** Starts the built command, and waits for the address that it prints. */
export async function startServer(home: string, args = ['serve'], env: NodeJS.ProcessEnv = {}) {
  const child = spawn(process.execPath, [CLI, ...args], {
    env: { ...process.env, OLED_STUDIO_HOME: home, ...env },
  })
  let messages = ''
  child.stderr.on('data', (chunk) => (messages += chunk))
  const exited = once(child, 'exit')
  const [url] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    exited.then(() => Promise.reject(new Error(`The server ended: ${messages}`))),
  ])
  return {
    url: url as string,
    messages: () => messages,
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal)
      return (await exited)[0] as number | null
    },
  }
}

export function launchBrowser(executablePath: string) {
  return chromium.launch({ executablePath, args: ['--no-sandbox', '--disable-gpu'] })
}

export const VIEWPORT = { width: 1280, height: 800 }

/** Reads the preview canvas itself: `#` for a lit dot, and the brightest level seen. */
export function readGlass(page: Page, width: number, height: number) {
  return page.getByRole('img', { name: 'The glass' }).evaluate(
    (canvas: HTMLCanvasElement, size) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height)
      const rows: string[] = []
      let brightest = 0
      for (let y = 0; y < size.height; y++) {
        let row = ''
        for (let x = 0; x < size.width; x++) {
          const at =
            Math.floor((y * canvas.height) / size.height) * canvas.width +
            Math.floor((x * canvas.width) / size.width)
          const level = data[4 * at + 1]!
          brightest = Math.max(brightest, level)
          row += level > 25 ? '#' : '.'
        }
        rows.push(row)
      }
      return { rows, brightest }
    },
    { width, height },
  )
}

export function paste(page: Page, text: string) {
  return page.evaluate((pasted) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', pasted)
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }))
  }, text)
}
