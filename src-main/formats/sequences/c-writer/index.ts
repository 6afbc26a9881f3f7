import { controllerOf } from '@shared/controllers/registry'
import { recipeOf } from '@shared/panels/recipe'
import type { GraphicPanel } from '@shared/panels/schema'
import { bitmapFrom, pageCount } from '@shared/pixels/bitmap'
import { describeRecipe } from '@shared/sequence/explain'
import { SECTIONS, type Section, type Sequence, type Step } from '@shared/sequence/steps'
import { IDEAL_LINK } from '../../../drivers/driver'
import { clearWrite, frameWrite, type RamWrite } from '../../../drivers/graphic/ram-write'
import { Script } from '../../../drivers/graphic/script'
import { freshStart } from '../../../drivers/graphic/start-up'
import { GraphicEmulator } from '../../../emulators/graphic/emulator'
import type { SequenceWriter } from '../format'
import { clearFunction, drawFunction } from './ram-functions'
import { sectionBody } from './section-body'
import { ascii, comment, definition } from './syntax'

/** What the firmware supplies. Only those that the sequence uses are declared. */
const PORT: Record<string, [parameters: string, duty: string]> = {
  oled_write_commands: [
    'const uint8_t *bytes, size_t count',
    'Send with D/C low; on I2C, after control byte 0x00.',
  ],
  oled_write_data: [
    'const uint8_t *bytes, size_t count',
    'Send with D/C high; on I2C, after control byte 0x40.',
  ],
  oled_delay_ms: ['uint32_t milliseconds', 'Wait at least this long.'],
  oled_delay_us: ['uint32_t microseconds', 'Wait at least this long.'],
  oled_pulse_reset: [
    'void',
    'Hold RES# low for 1 ms, release it and wait 1 ms. Leave empty if RES# is not wired.',
  ],
  oled_set_supply: ['int on', 'Switch the external panel supply.'],
}

const DUTIES: Record<Section, string> = {
  init: 'Call once after power-up.',
  sleep: 'Darkens the glass and keeps RAM.',
  wake: 'Undoes oled_sleep().',
  off: 'Call before the power goes.',
}

/** A clear depends on the addressing mode at that step, so one sequence may need several functions. */
class Clears {
  private readonly known = new Map<string, { name: string; write: RamWrite }>()

  /** Runs `steps` and names the function for each clear among them, by its index. */
  through(script: Script, steps: readonly Step[]): Map<number, string> {
    const names = new Map<number, string>()
    for (const [index, step] of steps.entries()) {
      if (step.kind === 'clear') names.set(index, this.nameOf(clearWrite(script.model)))
      script.add([step])
    }
    return names
  }

  functions(): string[] {
    return [...this.known.values()].flatMap(({ name, write }) => [
      comment('Zeroes all display RAM.'),
      ...clearFunction(name, write),
    ])
  }

  private nameOf(write: RamWrite): string {
    const key = JSON.stringify(write)
    const suffix = this.known.size ? `_${this.known.size + 1}` : ''
    const entry = this.known.get(key) ?? { name: `oled_clear${suffix}`, write }
    this.known.set(key, entry)
    return entry.name
  }
}

/** The reset and supply that the studio adds before an init that lacks them. An import knows to pass over it. */
function prepareFunction(panel: GraphicPanel, sequence: Sequence, init: Script): string[] {
  const { steps } = freshStart({ panel, sequence, picture: null })
  const added = steps.slice(0, steps.length - init.steps.length)
  if (!added.length) return []
  return [
    comment('The init counts on this, and the studio did it first too.'),
    ...definition('static void oled_prepare(void)', sectionBody(controllerOf(panel), added, new Map())),
  ]
}

function write({ sequence, panel }: { sequence: Sequence; panel: GraphicPanel }): string {
  const chip = controllerOf(panel)
  const recipe = recipeOf(panel, sequence)
  const clears = new Clears()
  const running = new Script(new GraphicEmulator(chip), IDEAL_LINK)
  const inInit = clears.through(running, sequence.init)
  // The other sections meet the address window that a frame has left.
  const blank = bitmapFrom(panel, () => false)
  const cycle = new Script(running.model, IDEAL_LINK).draw(recipe, blank)
  const prepare = prepareFunction(panel, sequence, running)

  const sections = SECTIONS.flatMap((section) => {
    const names = section === 'init' ? inInit : clears.through(cycle, sequence[section])
    const body = sectionBody(chip, sequence[section], names)
    if (section === 'init' && prepare.length) body.unshift('oled_prepare();')
    return [comment(DUTIES[section]), ...definition(`void oled_${section}(void)`, body)]
  })
  const functions = [
    ...clears.functions(),
    ...prepare,
    ...sections,
    comment(`Writes a frame ${describeRecipe(recipe)}.`),
    comment('Dot (x, y) is bit y % 8 of frame[(y / 8) * OLED_WIDTH + x].'),
    ...drawFunction(frameWrite(running.model, recipe, panel)),
  ]
  const port = Object.entries(PORT)
    .filter(([name]) => functions.some((line) => line.trimStart().startsWith(`${name}(`)))
    .flatMap(([name, [parameters, duty]]) => [comment(duty), `void ${name}(${parameters});`])

  return [
    comment(
      ascii(`${panel.name}: ${panel.width}x${panel.height} dots, ${chip.name}. C99, from OLED Studio.`),
    ),
    '',
    '#include <stddef.h>',
    '#include <stdint.h>',
    '',
    `#define OLED_WIDTH ${panel.width}`,
    `#define OLED_HEIGHT ${panel.height}`,
    `#define OLED_PAGES ${pageCount(panel)}`,
    '#define OLED_FRAME_BYTES (OLED_WIDTH * OLED_PAGES)',
    `#define OLED_FIRST_COLUMN ${recipe.column}`,
    `#define OLED_FIRST_PAGE ${recipe.page}`,
    ...(sequence.draw ? [`#define OLED_DRAW_${recipe.mode.toUpperCase()}`] : []),
    '',
    comment('---- Your firmware defines these ----'),
    '',
    ...port,
    '',
    comment('---- Your firmware calls these ----'),
    '',
    ...functions,
  ].join('\n')
}

export const cWriter: SequenceWriter<GraphicPanel> = { extension: '.c', write }
