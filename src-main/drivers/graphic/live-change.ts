import { encode, type Command } from '@shared/controllers/command'
import { commandOf, type Controller } from '@shared/controllers/controller'
import type { Settings } from '@shared/controllers/field'
import { recipeOf } from '@shared/panels/recipe'
import { FINAL_SWITCHES } from '@shared/sequence/set-field'
import { cmd, type Step } from '@shared/sequence/steps'
import { stepCode } from '@shared/sequence/steps-writer'
import { trace, type Trace } from '@shared/sequence/trace'
import type { GraphicEmulator } from '../../emulators/graphic/emulator'
import { Script, type LinkTraits } from './script'
import { freshStart, type Scene } from './start-up'

interface Write {
  command: Command
  bytes: number[]
}

/** The steps that are not settings. Only a restart can show what a change to them does. */
function actions(chip: Controller, steps: readonly Step[]): string {
  const isSetting = (step: Step): boolean =>
    step.kind === 'cmd' && Boolean(chip.opcodes[step.bytes[0] ?? 0]?.command.group)
  return steps
    .filter((step) => step.kind !== 'note' && !isSetting(step))
    .map(stepCode)
    .join()
}

/** The user's own bytes go out, stray bits and all, since those are what the firmware will send. */
function changedWrites(chip: Controller, before: Trace, after: Trace): Write[] {
  return chip.commands.flatMap((command) => {
    if (!command.group) return []
    const [old, wanted] = [before, after].map(({ lastWrites }) => lastWrites.get(command.id)?.bytes)
    if (old?.join() === wanted?.join()) return []
    return [{ command, bytes: wanted ?? encode(command, chip.resetSettings) }]
  })
}

function throwSwitches(script: Script, ids: readonly string[], wanted: Settings): void {
  for (const id of ids) {
    const { chip, settings } = script.model
    if (id in settings && settings[id] !== (wanted[id] ?? 0))
      script.add([cmd(...encode(commandOf(chip, id), { [id]: wanted[id] ?? 0 }))])
  }
}

/**
 * The fewest steps that take a running chip from one scene to the next. Each way is tried on a copy of
 * the chip, and counts only if it ends as a fresh start would. With none, the panel must be restarted.
 */
export function liveChange(
  live: GraphicEmulator,
  from: Scene,
  to: Scene,
  link: LinkTraits,
): Script | undefined {
  const { chip } = live
  if (actions(chip, from.sequence.init) !== actions(chip, to.sequence.init)) return undefined
  const target = freshStart(to).model
  if (to.panel.supply.from === 'external' && live.supply !== target.supply) return undefined
  const writes = changedWrites(chip, trace(chip, from.sequence.init), trace(chip, to.sequence.init))
  const recipe = recipeOf(to.panel, to.sequence)

  const attempt = (ram: 'keep' | 'draw' | 'clear and draw'): Script => {
    const script = new Script(live.asKnown(), link)
    if (ram === 'keep' && !writes.length) return script
    const mustBeOff = writes.flatMap(({ command }) => command.needsOff ?? [])
    throwSwitches(script, ['lock', ...mustBeOff, ...(ram === 'keep' ? [] : ['scrolling'])], {})
    for (const { command, bytes } of writes)
      if (!FINAL_SWITCHES.includes(command.id)) script.add([cmd(...bytes)])
    if (ram === 'clear and draw') script.clear()
    if (ram !== 'keep') script.redraw(recipe, to.picture)
    throwSwitches(script, FINAL_SWITCHES, target.settings)
    return script
  }

  // A running scroll has moved the RAM. It may stay so while nothing asks for another picture.
  const mayStayScrolled =
    live.settings.scrolling === 1 &&
    !writes.some(({ command }) => command.redraws || command.needsOff === 'scrolling') &&
    freshStart(from).model.holdsRamOf(target)

  for (const ram of ['keep', 'draw', 'clear and draw'] as const) {
    const script = attempt(ram)
    const ramIsRight = (ram === 'keep' && mayStayScrolled) || script.model.holdsRamOf(target)
    if (ramIsRight && script.model.hasSettingsOf(target)) return script
  }
  return undefined
}
