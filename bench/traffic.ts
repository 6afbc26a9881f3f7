import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Cost } from '@shared/link/link'
import { hasBytes } from '@shared/sequence/steps'
import { parseStep } from '@shared/sequence/steps-reader'
import { counted } from '@shared/words'
import { noiseRows, pbmOf, withInverted } from '../tests/support/pictures'
import { findProgram, missing } from '../tests/support/programs'
import { CLI } from '../tests/support/served'
import { inScratchFolder, report } from './figures'

const LINKS = ['ft232h i2c', 'ft232h spi', 'ft232h 8080', 'cp2112 i2c', 'i2cdriver i2c', 'firmata i2c']
const WINDOW = '21007f220007'

const output = (program: string, ...args: string[]): string =>
  execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 })
const described = ({ busBytes, usbRoundTrips }: Cost): string =>
  `${counted(busBytes, 'bus byte')}, ${counted(usbRoundTrips, 'round trip')}`

function benchPyftdi(): void {
  const python = findProgram('pyftdi')
  if (!python) return report('pyftdi', missing('pyftdi'))
  const reads = (...args: string[]): number =>
    (JSON.parse(output(python, 'tests/oracles/pyftdi_capture.py', ...args, '--no-setup')) as object[]).filter(
      (call) => 'read' in call,
    ).length
  report('pyftdi, I²C: the data of a frame', `${reads('i2c', '40+55*1024')} round trips`)
  report('pyftdi, SPI: a frame', `${reads('spi', `c:${WINDOW}`, 'd:55*1024')} round trips`)
}

function benchLuma(frame: string, cell: string): void {
  const python = findProgram('luma.oled')
  if (!python) return report('luma.oled', missing('luma.oled'))
  const bytes = (...pictures: string[]): number =>
    output(python, 'tests/oracles/luma_capture.py', 'ssd1306', '128x64', ...pictures)
      .split('\n')
      .flatMap((line) => parseStep(line) ?? [])
      .reduce((sum, step) => sum + (hasBytes(step) ? step.bytes.length : 0), 0)
  report(
    'luma.oled: one cell',
    `${bytes(frame, cell) - bytes(frame)} bytes, before address and control bytes`,
  )
}

/** A frame of noise on an SSD1306 128x64, and then the same with one 6x8 cell inverted. */
export function benchTraffic(): Promise<void> {
  return inScratchFolder(async (folder) => {
    const [frame, cell] = [join(folder, 'frame.pbm'), join(folder, 'cell.pbm')]
    const noise = noiseRows({ width: 128, height: 64 }, 1)
    writeFileSync(frame, pbmOf(noise))
    writeFileSync(cell, pbmOf(withInverted(noise, 60, 24, 6, 8)))
    for (const link of LINKS) {
      const [bridge, bus = ''] = link.split(' ')
      const options = ['--panel', 'ssd1306-128x64', '--bridge', `sim:${bridge}`, '--bus', bus, '--json']
      const { images } = JSON.parse(
        output(process.execPath, CLI, 'apply', ...options, '--image', frame, '--image', cell),
      ) as { images: [Cost, Cost] }
      report(`${link}: a frame`, described(images[0]))
      report(`${link}: one cell`, described(images[1]))
    }
    benchPyftdi()
    benchLuma(frame, cell)
  })
}
