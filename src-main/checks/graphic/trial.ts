import { encode } from '@shared/controllers/command'
import { RAM_PAGES, commandOf } from '@shared/controllers/controller'
import { glassOf } from '@shared/panels/glass'
import { assumedRecipe } from '@shared/panels/recipe'
import type { GraphicPanel } from '@shared/panels/schema'
import { bitmapFrom, type Bitmap } from '@shared/pixels/bitmap'
import { cmd, type Sequence } from '@shared/sequence/steps'
import { IDEAL_LINK } from '../../drivers/driver'
import { Script } from '../../drivers/graphic/script'
import { freshStart } from '../../drivers/graphic/start-up'
import { fillWithNoise } from '../../emulators/noise'

export interface Outcome {
  halfTurn: boolean
  /** The first page from which the picture comes out right. */
  page: number
}

/** Noise has no symmetry, so that any dot out of place shows. */
function testPicture(panel: GraphicPanel): Bitmap {
  const noise = new Uint8Array(panel.width * panel.height)
  fillWithNoise(noise, 2)
  return bitmapFrom(panel, (x, y) => (noise[y * panel.width + x] ?? 0) > 127)
}

/** Draws a picture after the init, with the display on. An assumed recipe is tried from every page. */
export function trial(panel: GraphicPanel, sequence: Sequence): Outcome | undefined {
  // The picture covers whatever the init draws, and a capture may draw hundreds of frames.
  const init = sequence.init.filter(({ kind }) => kind !== 'data' && kind !== 'clear')
  const script = new Script(
    freshStart({ panel, sequence: { ...sequence, init }, picture: null }).model,
    IDEAL_LINK,
  )
  const { chip, settings } = script.model
  if (!settings.display && settings.lock) script.add([cmd(...encode(commandOf(chip, 'lock'), { lock: 0 }))])
  if (!settings.display) script.add([cmd(...encode(commandOf(chip, 'display'), { display: 1 }))])

  const picture = testPicture(panel)
  const recipe = sequence.draw ?? assumedRecipe(panel, settings)
  for (const page of sequence.draw ? [recipe.page] : Array.from({ length: RAM_PAGES }, (_, each) => each)) {
    const { dots } = glassOf(
      panel,
      new Script(script.model, IDEAL_LINK).draw({ ...recipe, page }, picture).model.state,
    )
    if (dots.every((dot, index) => dot === picture.dots[index])) return { halfTurn: false, page }
    if (dots.every((dot, index) => dot === picture.dots[dots.length - 1 - index]))
      return { halfTurn: true, page }
  }
  return undefined
}
