import type { Link } from '@shared/link/link'
import type { PanelConnector } from '../../emulators/connector'
import type { Clock } from '../../time/clock'
import type { BridgeKind, FoundDevice } from '../bridge'
import { findHid, loadNodeHid, type HidLoader, type HidProduct } from '../ports/hid-node'
import type { FaultableDevice } from '../simulation'
import { CLOCK_RANGE_HZ, openCp2112 } from './driver'
import { PINS } from './gpio'
import { SimulatedCp2112 } from './simulated/device'

const PRODUCT: HidProduct = { name: 'CP2112', vendorId: 0x10c4, productId: 0xea90, longestFeatureReport: 63 }

export interface Cp2112Kind extends BridgeKind {
  simulate(panel: PanelConnector, wiring: Link, clock: Clock): FaultableDevice
}

export function cp2112On(loadHid: HidLoader): Cp2112Kind {
  return {
    id: 'cp2112',
    name: PRODUCT.name,
    buses: { i2c: CLOCK_RANGE_HZ },
    pins: PINS,
    // Many boards have LEDs on GPIO0 and GPIO1.
    suggestedPins: { reset: 'GPIO2' },
    async find(): Promise<FoundDevice[]> {
      const found = await findHid(PRODUCT, loadHid)
      return found.map(({ id, label, open }) => ({
        id,
        label,
        open: (link, clock) => openCp2112(open, link, clock),
      }))
    },
    simulate: (panel, wiring, clock) => new SimulatedCp2112(panel, wiring, clock),
  }
}

export const cp2112: Cp2112Kind = cp2112On(loadNodeHid)
