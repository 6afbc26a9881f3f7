import { paintGlass } from '@shared/panels/appearance'
import { glassOf, whyDark } from '@shared/panels/glass'
import { toRows } from '@shared/pixels/bitmap'
import { IDEAL_LINK, play } from '../../drivers/driver'
import { rehearsed } from '../../drivers/families'
import { PREVIEW_SCALE, encodePng } from '../../formats/images/png'
import { load, loadScenes, type PictureOptions, type SourceOptions } from './load'
import { emit, print, printJson, say } from './output'

export async function render(
  source: string | undefined,
  options: SourceOptions & PictureOptions & { output?: string },
): Promise<void> {
  const { project } = await load(source, options)
  const { panel, sequence } = project
  const driver = rehearsed({ panel, sequence, picture: null })
  const chip = driver.emulator
  for (const scene of await loadScenes(project, options)) play(driver, driver.draw(scene, IDEAL_LINK))

  for (const warning of chip.warnings) say(warning)
  const dark = whyDark(panel, chip.state)
  if (dark) say(dark)
  const glass = glassOf(panel, chip.state)
  if (options.output !== undefined)
    await emit(encodePng(paintGlass(panel, glass, PREVIEW_SCALE)), options.output)
  else if (options.json) printJson({ width: glass.width, height: glass.height, rows: toRows(glass) })
  else print(toRows(glass).join('\n'))
}
