import { paintGlass } from '@shared/panels/appearance'
import { glassOf, whyDark } from '@shared/panels/glass'
import { recipeOf } from '@shared/panels/recipe'
import { toRows } from '@shared/pixels/bitmap'
import { IDEAL_LINK, Script } from '../../drivers/graphic/script'
import { rehearse } from '../../drivers/graphic/start-up'
import { PREVIEW_SCALE, encodePng } from '../../formats/images/png'
import { load, loadPictures, type PictureOptions, type SourceOptions } from './load'
import { emit, print, printJson, say } from './output'

export async function render(
  source: string | undefined,
  options: SourceOptions & PictureOptions & { output?: string },
): Promise<void> {
  const { project } = await load(source, options)
  const { panel, sequence } = project
  const chip = rehearse({ panel, sequence, picture: null })
  for (const picture of await loadPictures(project, options))
    chip.play(new Script(chip, IDEAL_LINK).draw(recipeOf(panel, sequence), picture).steps)

  for (const warning of chip.warnings) say(warning)
  const dark = whyDark(panel, chip.state)
  if (dark) say(dark)
  const glass = glassOf(panel, chip.state)
  if (options.output !== undefined)
    await emit(encodePng(paintGlass(panel, glass, PREVIEW_SCALE)), options.output)
  else if (options.json) printJson({ width: glass.width, height: glass.height, rows: toRows(glass) })
  else print(toRows(glass).join('\n'))
}
