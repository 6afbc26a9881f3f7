import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { counted } from '@shared/words'
import { findProgram, missing } from '../tests/support/programs'
import { CLI } from '../tests/support/served'
import { inScratchFolder, percentile, report } from './figures'

const LV_FONT_CONV = resolve('node_modules/lv_font_conv/lv_font_conv.js')
const RUNS = 5
const RANGES = { ASCII: '32-126', whole: '32-65535' }

/** The median time of each whole process. They take turns, so that a busy spell slows them alike. */
function medianSeconds(...commands: string[][]): number[] {
  const times = commands.map((): number[] => [])
  for (let run = 0; run < RUNS; run++) {
    for (const [at, command] of commands.entries()) {
      const began = performance.now()
      execFileSync(process.execPath, command, { stdio: 'pipe' })
      times[at]!.push((performance.now() - began) / 1000)
    }
  }
  return times.map((each) => percentile(each, 0.5))
}

function benchBitmapFont(folder: string): void {
  const fonts = findProgram('X11 fonts')
  if (!fonts) return report('12x13ja', missing('X11 fonts'))
  for (const format of ['u8g2', 'bdf']) {
    const source = join(fonts, '12x13ja.pcf.gz')
    const command = [CLI, 'font', source, '--format', format, '-o', join(folder, 'font'), '--json']
    const json = execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' })
    const { glyphs } = JSON.parse(json) as { glyphs: number }
    const [seconds = 0] = medianSeconds(command)
    report(`12x13ja to ${format}, ${counted(glyphs, 'glyph')}`, `${seconds.toFixed(2)} s`)
  }
}

function benchOutlineFont(folder: string): void {
  const fonts = findProgram('DejaVu')
  if (!fonts) return report('DejaVu Sans', missing('DejaVu'))
  const source = join(fonts, 'DejaVuSans.ttf')
  const [ourFile, theirFile] = [join(folder, 'ours.c'), join(folder, 'theirs.c')]
  const glyphsIn = (file: string): number => readFileSync(file, 'utf8').split('.bitmap_index').length - 2
  const shared = ['--format', 'lvgl', '--size', '16']
  // We write no kerning, so the peer is spared that work too.
  const plain = ['--bpp', '1', '--no-compress', '--no-kerning']
  for (const [label, range] of Object.entries(RANGES)) {
    const [ours = 0, theirs = 0] = medianSeconds(
      [CLI, 'font', source, ...shared, '--chars', range, '-o', ourFile],
      [LV_FONT_CONV, '--font', source, '--range', range, ...shared, ...plain, '-o', theirFile],
    )
    report(`DejaVu Sans to lvgl, ${label}`, `${ours.toFixed(2)} s, ${counted(glyphsIn(ourFile), 'glyph')}`)
    report(
      `lv_font_conv, ${label}`,
      `${theirs.toFixed(2)} s, ${counted(glyphsIn(theirFile), 'glyph')}: ${(theirs / ours).toFixed(1)} times ours (aim 2)`,
    )
  }
}

export function benchFonts(): Promise<void> {
  return inScratchFolder(async (folder) => {
    benchBitmapFont(folder)
    benchOutlineFont(folder)
  })
}
