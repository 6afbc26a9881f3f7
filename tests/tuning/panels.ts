import { expect } from 'vitest'
import { rehearsed } from '@main/drivers/families'
import type { GraphicPanel } from '@shared/panels/schema'
import { sceneOn } from '../panels/scenes'

export const [VGM, RGS, USMP] = ['vgm128036a5w09', 'rgs24128064wr002', 'usmp-p024-128022'] as const

/** A graphic panel as its default sequence leaves it. */
export function started(id: string) {
  const scene = sceneOn(id)
  const { state } = rehearsed(scene).emulator
  return { panel: scene.panel as GraphicPanel, settings: state.settings, state }
}

export const refusal = (code: string, message: RegExp, hint = /./) => ({
  code,
  message: expect.stringMatching(message) as string,
  hint: expect.stringMatching(hint) as string,
})

export function thrownBy(work: () => unknown) {
  try {
    return { returned: work() }
  } catch (error) {
    return error
  }
}
