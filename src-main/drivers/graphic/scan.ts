import type { ScanHit } from '@shared/contract/state'
import { outcomeOf } from '@shared/errors'
import type { I2cBus } from '../../bridges/bridge'

const FIRST_ADDRESS = 0x08
const LAST_ADDRESS = 0x77
const PANEL_ADDRESSES = [0x3c, 0x3d]

/** The low nibbles of the status byte that have been seen in practice. No datasheet promises them. */
const SIGNATURES: Record<number, string> = { 3: 'SSD1306', 6: 'SSD1306', 8: 'SH1106' }

async function guessAt(bus: I2cBus, address: number): Promise<string | null> {
  if (!PANEL_ADDRESSES.includes(address)) return null
  const status = await outcomeOf(() => bus.read(address, 1, [0x00]))
  return (status.ok && SIGNATURES[(status.value[0] ?? 0) & 0x0f]) || null
}

export async function scanBus(bus: I2cBus): Promise<ScanHit[]> {
  const hits: ScanHit[] = []
  for (let address = FIRST_ADDRESS; address <= LAST_ADDRESS; address++)
    if (await bus.probe(address)) hits.push({ address, guess: await guessAt(bus, address) })
  return hits
}
