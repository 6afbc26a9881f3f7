import type { GraphicPanel } from '@shared/panels/schema'
import { comment } from '@shared/code/c-syntax'
import type { SequenceWriter } from '../../format'
import { linuxSequence, type LinuxProperties } from '../../platforms/linux'
import { titleOf, type GraphicProject } from '../plan'
import { heading } from '@shared/code/remarks'
import { onBus } from './devicetree'
import { platformLosses } from './losses'
import { wantedBy } from './wanted'

function propertiesOf(project: GraphicProject): LinuxProperties {
  const { knownAs, settings, recipe, phases, hasReset, sentArguments } = wantedBy(project)
  const [colourMode = 0] = sentArguments('colourMode') ?? []
  return {
    chip: knownAs,
    width: project.panel.width,
    height: project.panel.height,
    pageOffset: recipe.page,
    colOffset: recipe.column,
    comOffset: settings.displayOffset,
    segmentNoRemap: !settings.segmentRemap,
    comInvdir: Boolean(settings.comScan),
    comSeq: !settings.comPins,
    comLrremap: Boolean(settings.comSwap),
    prechargep1: phases & 0x0f,
    prechargep2: phases >> 4,
    dclkDiv: (settings.clockDivider ?? 0) + 1,
    dclkFrq: settings.oscillator,
    lookupTable: sentArguments('pulseWidths'),
    areaColorEnable: Boolean(colourMode & 0x30),
    lowPower: Boolean(colourMode & 0x05),
    hasReset,
  }
}

function losses(project: GraphicProject): string[] {
  return platformLosses(project, { name: 'Linux', sent: linuxSequence(propertiesOf(project)) })
}

function write(project: GraphicProject): string {
  const { chip, hasReset, lookupTable, ...plain } = propertiesOf(project)
  const { wiring, settings } = wantedBy(project)
  const own = Object.entries(plain).map(([key, value]) => {
    return [`solomon,${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`, value] as const
  })
  const about = [
    `${titleOf(project)}. Change the bus and any pins to suit your board.`,
    `For the project's contrast, write ${settings.contrast} to the brightness of the display's backlight device.`,
  ]
  return [
    ...heading(comment, 'A Linux devicetree overlay', about, losses(project)),
    '/dts-v1/;',
    '/plugin/;',
    '',
    ...onBus(
      wiring.bus === 'i2c' ? 'i2c1' : 'spi0',
      wiring,
      `${chip === 'sh1106' ? 'sinowealth' : 'solomon'},${chip}`,
      {
        'dc-gpios': wiring.bus === 'spi' && '<&gpio 24 0>',
        'reset-gpios': hasReset && '<&gpio 25 1>',
        ...Object.fromEntries(own),
        'solomon,lookup-table': lookupTable && `/bits/ 8 <${lookupTable.join(' ')}>`,
      },
    ),
    '',
  ].join('\n')
}

export const linuxWriter: SequenceWriter<GraphicPanel> = { extension: '.dts', write, losses }
