// A glass's size and wiring, in terms that can each be changed by themselves.

import { RAM_ROWS } from '../controllers/controller'
import { controllerOf } from '../controllers/registry'
import type { GraphicPanel } from './schema'

export interface Geometry {
  width: number
  height: number
  lowestSegment: number
  lowestCom: number
  /** Whether the numbers fall from left to right, and from top to bottom. */
  segmentsFall: boolean
  comsFall: boolean
}

export function geometryOf({ width, height, wiring }: GraphicPanel): Geometry {
  return {
    width,
    height,
    lowestSegment: Math.min(wiring.leftSegment, wiring.rightSegment),
    lowestCom: Math.min(wiring.topCom, wiring.bottomCom),
    segmentsFall: wiring.leftSegment > wiring.rightSegment,
    comsFall: wiring.topCom > wiring.bottomCom,
  }
}

function span(
  lowest: number,
  wanted: number,
  room: number,
  falls: boolean,
): [count: number, from: number, to: number] {
  const count = Math.min(wanted, room)
  const low = Math.min(lowest, room - count)
  return falls ? [count, low + count - 1, low] : [count, low, low + count - 1]
}

/** The glass is moved, and then cut, as far as it must be to fit the chip. What the chip lacks is switched off. */
export function withGeometry(panel: GraphicPanel, geometry: Geometry): GraphicPanel {
  const { ramColumns, settings } = controllerOf(panel)
  const [width, leftSegment, rightSegment] = span(
    geometry.lowestSegment,
    geometry.width,
    ramColumns,
    geometry.segmentsFall,
  )
  const [height, topCom, bottomCom] = span(geometry.lowestCom, geometry.height, RAM_ROWS, geometry.comsFall)
  const comSwap = panel.wiring.comSwap && (settings.has('comSwap') || panel.wiring.comPins === 'sequential')
  return {
    ...panel,
    width,
    height,
    wiring: { ...panel.wiring, leftSegment, rightSegment, topCom, bottomCom, comSwap },
    supply: panel.supply.from === 'pump' && !settings.has('pump') ? { from: 'external' } : panel.supply,
    reference: settings.has('internalReference') ? panel.reference : 'resistor',
  }
}
