import type { BridgeKind, FoundDevice } from '../bridge'
import { findUsb, loadUsb, type UsbLoader, type UsbProduct } from '../ports/usb-node'
import { openFt232h } from './driver'
import { OFFERS } from './offers'
import { SimulatedFt232h } from './simulated/device'

const PRODUCT: UsbProduct = {
  name: 'FT232H',
  vendorId: 0x0403,
  productId: 0x6014,
  interfaceNumber: 0,
  outEndpoint: 2,
  inEndpoint: 1,
  maker: 'FTDI',
  linuxDriver: 'ftdi_sio',
}

export function ft232hOn(load: UsbLoader, platform: NodeJS.Platform = process.platform): BridgeKind {
  return {
    id: 'ft232h',
    name: PRODUCT.name,
    volts: 3.3,
    canIgnoreAck: true,
    buses: OFFERS,
    async find(): Promise<FoundDevice[]> {
      const found = await findUsb(PRODUCT, load, platform)
      return found.map(({ id, label, open }) => ({
        id,
        label,
        open: (link, clock) => openFt232h(open, link, clock),
      }))
    },
    simulate: (panel, wiring, clock) => new SimulatedFt232h(panel, wiring, clock),
  }
}

export const ft232h: BridgeKind = ft232hOn(loadUsb)
