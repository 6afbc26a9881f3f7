import { hexLiteral } from '@shared/hex'
import type { GraphicPanel } from '@shared/panels/schema'
import { pageCount } from '@shared/pixels/bitmap'
import { comment } from '@shared/code/c-syntax'
import type { SequenceWriter } from '../../format'
import { zephyrSequence, type ZephyrChip, type ZephyrProperties } from '../../platforms/zephyr'
import { titleOf, type GraphicProject } from '../plan'
import { heading } from '@shared/code/remarks'
import { node, onBus } from './devicetree'
import { platformLosses } from './losses'
import { wantedBy } from './wanted'

const COMPATIBLES: Record<ZephyrChip, string> = {
  ssd1306: 'solomon,ssd1306fb',
  ssd1309: 'solomon,ssd1309fb',
  sh1106: 'sinowealth,sh1106',
}

function propertiesOf(project: GraphicProject): ZephyrProperties {
  const { knownAs, settings, recipe, phases, hasReset } = wantedBy(project)
  return {
    // Like the SSD1305, the SSD1309 has no charge pump to set.
    chip: knownAs === 'ssd1305' ? 'ssd1309' : knownAs,
    width: project.panel.width,
    height: 8 * pageCount(project.panel),
    multiplexRatio: settings.multiplex ?? 0,
    displayOffset: settings.displayOffset ?? 0,
    segmentOffset: recipe.column,
    prechargep: phases,
    segmentRemap: Boolean(settings.segmentRemap),
    comInvdir: Boolean(settings.comScan),
    comSequential: !settings.comPins,
    inversionOn: Boolean(settings.invert),
    useInternalIref: Boolean(settings.internalReference),
    hasReset,
  }
}

function losses(project: GraphicProject): string[] {
  const properties = propertiesOf(project)
  const { height } = project.panel
  const standIn = wantedBy(project).knownAs === properties.chip ? undefined : properties.chip.toUpperCase()
  const padded = `Height: wanted ${height}, gets ${properties.height}, as Zephyr writes whole pages. The last rows are off the glass.`
  return [
    ...platformLosses(project, { name: 'Zephyr', sent: zephyrSequence(properties), standIn }),
    ...(height === properties.height ? [] : [padded]),
  ]
}

function write(project: GraphicProject): string {
  const properties = propertiesOf(project)
  const { wiring, settings } = wantedBy(project)
  const about = [
    `${titleOf(project)}. Change the bus and any pins to suit your board.`,
    `For the project's contrast, set the Kconfig option SSD1306_DEFAULT_CONTRAST to ${settings.contrast}.`,
    ...(properties.chip === 'sh1106' ? [] : ['Newer releases spell the compatible without "fb".']),
  ]
  return [
    ...heading(comment, 'A Zephyr devicetree overlay', about, losses(project)),
    ...node('/', {}, node('chosen', { 'zephyr,display': '&oled' })),
    '',
    ...onBus(wiring.bus === 'i2c' ? 'i2c0' : 'spi1', wiring, COMPATIBLES[properties.chip], {
      'data-cmd-gpios': wiring.bus === 'spi' && '<&gpio0 24 0>',
      'reset-gpios': properties.hasReset && '<&gpio0 25 1>',
      width: properties.width,
      height: properties.height,
      'segment-offset': properties.segmentOffset,
      'page-offset': 0,
      'display-offset': properties.displayOffset,
      'multiplex-ratio': properties.multiplexRatio,
      prechargep: `<${hexLiteral(properties.prechargep)}>`,
      'segment-remap': properties.segmentRemap,
      'com-invdir': properties.comInvdir,
      'com-sequential': properties.comSequential,
      'inversion-on': properties.inversionOn,
      'use-internal-iref': properties.useInternalIref,
    }),
    '',
  ].join('\n')
}

export const zephyrWriter: SequenceWriter<GraphicPanel> = { extension: '.overlay', write, losses }
