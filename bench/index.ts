import { cpus } from 'node:os'
import '../tests/support/offline'
import { benchCapture } from './capture'
import { benchColour } from './colour'
import { benchFontWindow } from './font-window'
import { benchFonts } from './fonts'
import { benchKills } from './kills'
import { benchLimits } from './limits'
import { benchMemory } from './memory'
import { benchTraffic } from './traffic'
import { benchWindow } from './window'

const PARTS: Record<string, () => Promise<void>> = {
  traffic: benchTraffic,
  kills: benchKills,
  limits: benchLimits,
  memory: benchMemory,
  window: benchWindow,
  colour: benchColour,
  capture: benchCapture,
  fonts: benchFonts,
  designer: benchFontWindow,
}

/** `npm run bench -- memory` runs one part. */
async function run(chosen: string[]): Promise<void> {
  console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`)
  for (const [name, part] of Object.entries(PARTS)) if (!chosen.length || chosen.includes(name)) await part()
}

void run(process.argv.slice(2))
