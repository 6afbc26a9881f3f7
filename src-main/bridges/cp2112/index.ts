import type { BridgeKind, FoundDevice } from '../bridge'
import { findHid, loadNodeHid, type HidLoader, type HidProduct } from '../ports/hid-node'
import { CLOCK_RANGE_HZ, openCp2112 } from './driver'
import { PINS } from './gpio'
import { SimulatedCp2112 } from './simulated/device'

const PRODUCT: HidProduct = { name: 'CP2112', vendorId: 0x10c4, productId: 0xea90, longestFeatureReport: 63 }

export function cp2112On(loadHid: HidLoader): BridgeKind {
  return {
    id: 'cp2112',
    name: PRODUCT.name,
    volts: 3.3,
    canIgnoreAck: false,
    buses: {
      i2c: {
        clocks: CLOCK_RANGE_HZ,
        lines: { clock: 'SCL', data: 'SDA' },
        pins: PINS,
        // Many boards have LEDs on GPIO0 and GPIO1.
        suggestedPins: { reset: 'GPIO2', supply: 'GPIO3' },
        notes: ['SDA and SCL each need a pull-up of 2.2 to 4.7 kΩ, unless a board has one.'],
      },
    },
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

export const cp2112: BridgeKind = cp2112On(loadNodeHid)
