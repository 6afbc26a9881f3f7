import type { GraphicPanel } from '@shared/panels/schema'
import { chipWarnings } from '../chip-warnings'
import { displayOff } from '../display-off'
import type { RuleBook } from '../rule'
import { argumentsAsData } from './arguments-as-data'
import { dark } from './dark'
import { flicker } from './flicker'
import { foreignCommand } from './foreign-command'
import { glassSettings } from './glass-settings'
import { light } from './light'
import { locked } from './locked'
import { missingArgument } from './missing-argument'
import { placement } from './placement'
import { recipe } from './recipe'
import { scrolling } from './scrolling'
import { trial } from './trial'
import { unclearedRam } from './uncleared-ram'
import { values } from './values'
import { waking } from './waking'

export const GRAPHIC_RULES: RuleBook<GraphicPanel> = {
  overriding: [argumentsAsData],
  rules: [
    missingArgument,
    foreignCommand,
    dark,
    glassSettings,
    recipe,
    values,
    unclearedRam,
    scrolling,
    locked,
    chipWarnings(/is not a command|scroll/),
  ],
  showsRight: (panel, sequence) => trial(panel, sequence) !== undefined,
  // A wrong multiplex or a swallowed command would make these say things that are not so.
  afterwards: [placement, displayOff, flicker, light, waking],
}
