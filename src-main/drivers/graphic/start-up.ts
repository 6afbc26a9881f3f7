import { controllerOf } from '@shared/controllers/registry'
import { recipeOf } from '@shared/panels/recipe'
import type { Panel } from '@shared/panels/schema'
import type { Bitmap } from '@shared/pixels/bitmap'
import { hasBytes, type Sequence, type Step } from '@shared/sequence/steps'
import { GraphicEmulator } from '../../emulators/graphic/emulator'
import { IDEAL_LINK, Script, type LinkTraits } from './script'

/** What a panel is to run and show. */
export interface Scene {
  panel: Panel
  sequence: Sequence
  picture: Bitmap | null
}

/** An init counts on a chip fresh from reset, with its supply on, whether or not it says so. */
function preamble({ panel, sequence: { init } }: Scene): Step[] {
  const first = init.find((step) => step.kind === 'reset' || step.kind === 'clear' || hasBytes(step))
  const needsSupply = panel.supply.from === 'external' && !init.some(({ kind }) => kind === 'supply')
  return [
    ...(first?.kind === 'reset' ? [] : [{ kind: 'reset' } as const]),
    ...(needsSupply ? [{ kind: 'supply', on: true } as const] : []),
  ]
}

export function startUp(chip: GraphicEmulator, scene: Scene, link: LinkTraits): Script {
  return new Script(chip, link)
    .add(preamble(scene))
    .add(scene.sequence.init)
    .draw(recipeOf(scene.panel, scene.sequence), scene.picture)
}

/** The findings and the live change both ask about the newest scene, at every move of a slider. */
let newest: { scene: Scene; script: Script } | undefined

/** The scene from power-up, as firmware would bring it about. Callers share the result: leave it as it is. */
export function freshStart(scene: Scene): Pick<Script, 'steps' | 'model'> {
  if (newest?.scene !== scene)
    newest = { scene, script: startUp(new GraphicEmulator(controllerOf(scene.panel)), scene, IDEAL_LINK) }
  return newest.script
}

/** The chip once the scene has run from power-up, delays included. */
export function rehearse(scene: Scene): GraphicEmulator {
  return new GraphicEmulator(controllerOf(scene.panel)).play(freshStart(scene).steps)
}
