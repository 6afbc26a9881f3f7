import { controllerOf } from '@shared/controllers/registry'
import { hexLiteral, hexWord } from '@shared/hex'
import type { MicroPanel } from '@shared/panels/schema'
import type { Project } from '@shared/project/project'
import { sceneOf } from '@shared/project/scene'
import { explainSteps } from '@shared/sequence/explain'
import { SECTIONS, type BusStep, type Section } from '@shared/sequence/steps'
import { IDEAL_LINK } from '../../drivers/driver'
import { MicroDriver } from '../../drivers/micro/driver'
import { ascii, comment, definition } from './c-writer/syntax'
import type { SequenceWriter } from './format'

const DUTIES: Record<Section, string> = {
  init: 'Call once the supplies are up: VDD, VAN and then VEE, at least 5 ms apart.',
  sleep: 'Darkens the panel.',
  wake: 'Undoes oled_sleep().',
  off: 'Call before the power goes.',
}

const HOOKS: Record<string, [parameters: string, duty: string]> = {
  oled_write_register: [
    'uint16_t address, uint8_t value',
    'One I2C transaction to OLED_I2C_ADDRESS: the high byte of the address, its low byte, the value.',
  ],
  oled_delay_ms: ['uint32_t milliseconds', 'Wait at least this long.'],
  oled_delay_us: ['uint32_t microseconds', 'Wait at least this long.'],
  oled_pulse_reset: ['void', 'Hold RESET low for 1 ms and release it. Leave empty if RESET is not wired.'],
}

function callOf(step: BusStep): string {
  if (step.kind === 'reg')
    return `oled_write_register(0x${hexWord(step.address)}, ${hexLiteral(step.value)});`
  if (step.kind !== 'delay') return 'oled_pulse_reset();'
  return step.micros % 1000 ? `oled_delay_us(${step.micros});` : `oled_delay_ms(${step.micros / 1000});`
}

/** Our words go in brackets, so that an import can tell them from the user's. */
function bodyOf({ panel }: Project, steps: readonly BusStep[]): string[] {
  const meanings = explainSteps(controllerOf(panel), steps)
  return steps.map((step, index) => {
    const remark = [step.kind === 'reg' && `[${ascii(meanings[index] ?? '')}]`, step.comment]
      .filter(Boolean)
      .join(' ')
    return remark ? `${callOf(step)} ${comment(remark)}` : callOf(step)
  })
}

function write(project: Project): string {
  const { panel, sequence, link, video } = project
  const driver = new MicroDriver()
  const functions = SECTIONS.flatMap((section) => {
    const steps =
      section === 'init'
        ? driver.startUp(sceneOf(project), IDEAL_LINK)
        : driver.run(sequence[section], IDEAL_LINK)
    return [comment(DUTIES[section]), ...definition(`void oled_${section}(void)`, bodyOf(project, steps))]
  })
  const hooks = Object.entries(HOOKS)
    .filter(([name]) => functions.some((line) => line.trimStart().startsWith(`${name}(`)))
    .flatMap(([name, [parameters, duty]]) => [comment(duty), `void ${name}(${parameters});`])
  return [
    comment(ascii(`${panel.name}. C99, from OLED Studio.`)),
    comment(`Worked out for video at ${video.refresh} Hz, with ${video.vblank} rows of vertical blanking.`),
    '',
    '#include <stdint.h>',
    '',
    `#define OLED_I2C_ADDRESS ${hexLiteral(link.address)}`,
    '',
    comment('---- Your firmware defines these ----'),
    '',
    ...hooks,
    '',
    comment('---- Your firmware calls these ----'),
    '',
    ...functions,
  ].join('\n')
}

export const registerCWriter: SequenceWriter<MicroPanel> = { extension: '.c', write }
