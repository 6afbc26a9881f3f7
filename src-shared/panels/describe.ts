import { controllerOf } from '../controllers/registry'
import type { GraphicPanel } from './schema'

export function describePanel(panel: GraphicPanel): string {
  const { width, height, wiring, supply, reference } = panel
  return [
    `${controllerOf(panel).name} ${width}×${height}`,
    `SEG ${wiring.leftSegment} to ${wiring.rightSegment}`,
    `COM ${wiring.topCom} to ${wiring.bottomCom} on ${wiring.comPins}${wiring.comSwap ? ', swapped' : ''} pins`,
    supply.from === 'pump' ? 'charge pump' : 'outside supply',
    ...(reference === 'internal' ? ['internal IREF'] : []),
  ].join(', ')
}
