import { bdf } from './bdf'
import { gfx } from './gfx'
import { lvgl } from './lvgl'
import { micropython } from './micropython'
import { plainC } from './plain-c'
import { u8g2 } from './u8g2'
import { u8x8 } from './u8x8'

/** What a font can be exported for, by the name that `--format` takes and a project stores. */
export const FONT_TARGETS = { u8g2, gfx, u8x8, lvgl, c: plainC, micropython, bdf }

export type FontTarget = keyof typeof FONT_TARGETS
export const FONT_TARGET_NAMES = Object.keys(FONT_TARGETS) as FontTarget[]
