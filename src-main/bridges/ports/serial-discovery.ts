import type { BridgeKind, FoundDevice } from '../bridge'
import type { SerialDriver } from './serial-device'
import { findSerial, serialAt, type FoundSerial, type SerialLoader, type SerialProduct } from './serial-node'

/** How a kind of serial bridge reaches real devices. */
export function serialDiscovery(
  product: SerialProduct,
  driver: SerialDriver,
  load: SerialLoader,
): Required<Pick<BridgeKind, 'find' | 'at'>> {
  const device = ({ id, label, open }: FoundSerial): FoundDevice => ({
    id,
    label,
    open: (link, clock) => driver(open, link, clock),
  })
  return {
    find: async () => (await findSerial(product, load)).map(device),
    at: (path) => device(serialAt(path, product, load)),
  }
}
