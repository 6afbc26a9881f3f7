// What Zephyr's ssd1306 driver sends for a devicetree node.

import { cmd, type PartialSequence, type Step } from '@shared/sequence/steps'

export const ZEPHYR_CHIPS = ['ssd1306', 'ssd1309', 'sh1106'] as const
export type ZephyrChip = (typeof ZEPHYR_CHIPS)[number]

export const ZEPHYR_DEFAULT_CONTRAST = 128

/** The node's properties in camel case. `page-offset` is required there, but the driver never uses it. */
export interface ZephyrProperties {
  chip: ZephyrChip
  width: number
  height: number
  multiplexRatio: number
  displayOffset: number
  segmentOffset: number
  prechargep: number
  segmentRemap?: boolean
  comInvdir?: boolean
  comSequential?: boolean
  inversionOn?: boolean
  useInternalIref?: boolean
  /** `CONFIG_SSD1306_DEFAULT_CONTRAST`, which is set in Kconfig and not in the node. */
  contrast?: number
  /** Whether the node has `reset-gpios`. */
  hasReset?: boolean
}

const PUMP: Record<ZephyrChip, number[][]> = {
  ssd1306: [[0x8d, 0x14], [0x33]],
  ssd1309: [],
  sh1106: [[0xad, 0x8b], [0x33]],
}

export function zephyrSequence(node: ZephyrProperties): PartialSequence {
  const isPaged = node.chip === 'sh1106'
  const reset: Step[] = node.hasReset ? [{ kind: 'reset' }] : []
  return {
    init: [
      ...reset,
      cmd(0xae),
      cmd(0xd5, 0x80),
      cmd(0xd9, node.prechargep & 0xff),
      cmd(0xdb, node.chip === 'ssd1309' ? 0x34 : 0x20),
      cmd(0x40),
      cmd(0xd3, node.displayOffset & 0xff),
      cmd(0xda, node.comSequential ? 0x02 : 0x12),
      cmd(0xa8, node.multiplexRatio & 0xff),
      cmd(node.segmentRemap ? 0xa1 : 0xa0),
      cmd(node.comInvdir ? 0xc8 : 0xc0),
      ...PUMP[node.chip].map((bytes) => cmd(...bytes)),
      ...(node.useInternalIref && node.chip !== 'ssd1309' ? [cmd(0xad, 0x30)] : []),
      cmd(0xa4),
      cmd(node.inversionOn ? 0xa7 : 0xa6),
      cmd(0x81, (node.contrast ?? ZEPHYR_DEFAULT_CONTRAST) & 0xff),
      cmd(0xaf),
      // A draw recipe holds no addressing mode, so the init has to leave the one that frames are sent in.
      ...(isPaged ? [] : [{ ...cmd(0x20, 0x00), comment: 'Zephyr sends this before each frame' }]),
    ],
    draw: { mode: isPaged ? 'pages' : 'stream', column: node.segmentOffset, page: 0 },
  }
}
