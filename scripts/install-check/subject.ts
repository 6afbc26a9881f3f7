import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process'
import { once } from 'node:events'
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { USER_ENV } from './installs'

const FONT = '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf'
const PATIENCE_MS = 90_000

/** Both inits set the contrast to 0x5A, and neither has that number in it. */
const INPUTS = {
  'init.c': `#define LEVEL (45 * 2)
void oled_init(void) {
  oled_command(0xAE); oled_command(0x8D); oled_command(0x14);
  oled_command(0x81); oled_command(LEVEL); oled_command(0xAF);
}`,
  'init.py': `from machine import I2C
i2c = I2C(0)
for byte in (0xAE, 0x8D, 0x14, 0x81, 45 * 2, 0xAF):
    i2c.writeto(0x3C, bytes([0x80, byte]))
`,
  'init.sh': 'for byte in 0xAE 0x81 $((45 * 2)) 0xAF; do i2cset -y 1 0x3c 0x00 $byte; done\n',
  'logo.pbm': 'P1\n8 2\n0 0 0 0 1 1 1 1\n1 1 1 1 0 0 0 0\n',
}

export interface Ended {
  status: number | null
  stdout: string
  stderr: string
}

/** An installed `oled-studio`, in a folder of inputs outside the checkout. */
export class Subject {
  private readonly children: ChildProcessWithoutNullStreams[] = []

  constructor(
    private readonly program: string,
    readonly folder: string,
    /** Built by electron-builder. */
    readonly isPackaged = false,
  ) {
    mkdirSync(folder, { recursive: true })
    for (const [name, content] of Object.entries(INPUTS)) writeFileSync(join(folder, name), content)
    copyFileSync(FONT, join(folder, 'font.ttf'))
  }

  start(line: string, env: NodeJS.ProcessEnv = {}): ChildProcessWithoutNullStreams {
    const flags = this.isPackaged && process.getuid?.() === 0 ? ['--no-sandbox'] : []
    const child = spawn(this.program, [...flags, ...line.split(' ')], {
      cwd: this.folder,
      env: { ...USER_ENV, OLED_STUDIO_HOME: join(this.folder, 'home'), ...env },
      detached: true,
    })
    child.on('error', (error) => console.error(error.message))
    this.children.push(child)
    return child
  }

  async run(line: string, env?: NodeJS.ProcessEnv): Promise<Ended> {
    const child = this.start(line, env)
    const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')])
    const [stdout, stderr] = await inTime(ended, `"${line}" to end`)
    return { status: child.exitCode, stdout, stderr }
  }

  /** Ends each process group that was started, as Ctrl+C would. */
  stop(signal: NodeJS.Signals = 'SIGINT'): void {
    for (const { pid, stdout } of this.children.splice(0)) {
      try {
        if (pid && !stdout.closed) process.kill(-pid, signal)
      } catch {
        // It has just ended.
      }
    }
  }
}

export function inTime<T>(work: Promise<T>, what: string): Promise<T> {
  const late = sleep(PATIENCE_MS, undefined, { ref: false }).then(() => {
    throw new Error(`Gave up waiting for ${what}.`)
  })
  return Promise.race([work, late])
}

/** Waits until the process prints an address that fits. */
export function addressFrom(child: ChildProcessWithoutNullStreams, pattern: RegExp): Promise<string> {
  let printed = ''
  const found = new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer): void => {
      const address = pattern.exec((printed += chunk.toString()))?.[0]
      if (address) resolve(address)
    }
    child.stdout.on('data', read)
    child.stderr.on('data', read)
    child.once('close', () => reject(new Error(`It ended, saying: ${printed}`)))
  })
  return inTime(found, `an address like ${pattern.source}`)
}
