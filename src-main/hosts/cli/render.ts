import { glassOf, whyDark } from '@shared/panels/glass'
import { bitmapFrom, toRows, type Bitmap } from '@shared/pixels/bitmap'
import type { RgbaImage } from '@shared/panels/appearance'
import { sceneOf } from '@shared/project/scene'
import { IDEAL_LINK, play } from '../../drivers/driver'
import { rehearsed } from '../../drivers/families'
import { encodePng } from '../../formats/images/png'
import { snapshotOf } from '../../studio/snapshot'
import { load, loadScenes, loadVideo, type PictureOptions, type SourceOptions } from './load'
import { emit, print, printJson, say } from './output'

/** As text, a pixel of the colour panel is lit unless it is black. */
function litPixels(image: RgbaImage): Bitmap {
  return bitmapFrom(image, (x, y) => {
    const at = 4 * (y * image.width + x)
    return Boolean(image.data[at] || image.data[at + 1] || image.data[at + 2])
  })
}

export async function render(
  source: string | undefined,
  options: SourceOptions & PictureOptions & { output?: string },
): Promise<void> {
  const loaded = (await load(source, options)).project
  const { panel } = loaded
  const takesVideo = panel.family === 'micro'
  const project = takesVideo ? await loadVideo(loaded, options) : loaded
  const driver = rehearsed(sceneOf({ ...project, content: { kind: 'none' } }))
  for (const scene of await loadScenes(project, takesVideo ? { pattern: options.pattern } : options))
    play(driver, driver.draw(scene, IDEAL_LINK))

  const { state, warnings } = driver.emulator
  for (const warning of warnings) say(warning)
  const dark = whyDark(panel, state)
  if (dark) say(dark)
  if (options.output !== undefined) return emit(encodePng(snapshotOf(project, state)), options.output)
  const glass = takesVideo ? litPixels(snapshotOf(project, state)) : glassOf(panel, state)
  if (options.json) printJson({ width: glass.width, height: glass.height, rows: toRows(glass) })
  else print(toRows(glass).join('\n'))
}
