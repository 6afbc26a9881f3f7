import type { Controller } from './controller'
import { sh1106, sp5090 } from './sh1106'
import { ssd1305 } from './ssd1305'
import { ssd1306, ssd1306b } from './ssd1306'
import { spd0301, ssd1309 } from './ssd1309'

export const CONTROLLERS = { ssd1305, ssd1306, ssd1306b, ssd1309, spd0301, sh1106, sp5090 } as const

export type ControllerId = keyof typeof CONTROLLERS

export function controllerOf(panel: { controller: ControllerId }): Controller {
  return CONTROLLERS[panel.controller]
}
