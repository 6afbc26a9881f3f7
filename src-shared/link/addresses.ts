import type { Panel } from '../panels/schema'

export interface Addresses {
  /** The first is the default. */
  usual: readonly [number, ...number[]]
  /** Every address that its straps can give. */
  possible: readonly number[]
}

const eightFrom = (first: number): number[] => Array.from({ length: 8 }, (_, offset) => first + offset)

const ADDRESSES: Record<Panel['family'], Addresses> = {
  graphic: { usual: [0x3c, 0x3d], possible: [0x3c, 0x3d] },
  micro: { usual: [0x54, 0x55], possible: [0x54, 0x55] },
  // A PCF8574 and a PCF8574A.
  character: { usual: [0x27, 0x3f], possible: [...eightFrom(0x20), ...eightFrom(0x38)] },
}

export function addressesOf({ family }: Pick<Panel, 'family'>): Addresses {
  return ADDRESSES[family]
}
