import { killOften, largeProject } from '../tests/support/kills'
import { inScratchFolder, report, spread } from './figures'

const MOST_LOST_MILLIS = 2000
const PROJECTS = [
  { glyphs: 0, images: 0, kills: 60 },
  { glyphs: 50_000, images: 4, kills: 30 },
  { glyphs: 50_000, images: 50, kills: 10 },
]

export async function benchKills(): Promise<void> {
  for (const { glyphs, images, kills } of PROJECTS) {
    const text = largeProject(glyphs, images)
    const { faults, lostMillis, strokeMillis, saves, midWrite } = await inScratchFolder((folder) =>
      killOften(folder, text, kills, 4000),
    )
    const lost = Math.max(...lostMillis)
    report(
      `${kills} kills, on a project of ${(text.length / 2 ** 20).toFixed(2)} MB`,
      `${faults.length} faults, at most ${lost.toFixed(0)} ms lost; ${saves} saves, ${midWrite} kills in a write`,
    )
    report(
      '  A stroke meanwhile',
      `${spread(strokeMillis)}, longest ${Math.max(...strokeMillis).toFixed(0)} ms`,
    )
    for (const fault of faults) console.log(`  ${fault}`)
    if (faults.length || lost > MOST_LOST_MILLIS) process.exitCode = 1
  }
}
