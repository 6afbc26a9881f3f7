import type { Cost, Link, PinRole } from '@shared/link/link'
import type { Bus } from '@shared/panels/schema'
import type { PanelConnector } from '../emulators/connector'
import type { Clock } from '../time/clock'

export interface I2cBus {
  kind: 'i2c'
  /** The most bytes of one transaction, after the address. */
  longestWrite: number
  /** Sends whole transactions, START to STOP, in order. Resolves once all are on the wire. */
  write(address: number, transactions: readonly (readonly number[])[]): Promise<void>
  /** Writes `first`, if there is any, and then reads. */
  read(address: number, count: number, first?: readonly number[]): Promise<number[]>
  /** Whether anything acknowledges the address. */
  probe(address: number): Promise<boolean>
}

/** An open adapter. It takes one call at a time, and fails with a `StudioError` that has a device code. */
export interface Bridge {
  bus: I2cBus
  /** Running totals since it was opened. */
  readonly cost: Readonly<Cost>
  /** Drives the pin that the link gives this role, and resolves once the level is on the pin. */
  setPin(role: PinRole, high: boolean): Promise<void>
  /** Releases the adapter. It never fails, so it may follow any error. */
  close(): Promise<void>
}

export interface FoundDevice {
  /** What tells it from others of its kind: its serial number, or else its path. */
  id: string
  label: string
  open(link: Link, clock: Clock): Promise<Bridge>
}

/** A simulated adapter, which keeps its state from one opening to the next as a real one does. */
export interface SimulatedDevice {
  open(link: Link): Promise<Bridge>
}

export interface BridgeKind {
  id: string
  name: string
  /** The slowest and fastest clock in Hz of each bus that it has. */
  buses: Partial<Record<Bus, readonly [slowest: number, fastest: number]>>
  /** The pins that can be given a role. */
  pins: readonly string[]
  /** The wiring that the docs suggest, and that the simulated one starts with. */
  suggestedPins: Link['pins']
  find(): Promise<FoundDevice[]>
  /** The chip with a panel wired to it as `wiring` says. */
  simulate(panel: PanelConnector, wiring: Link, clock: Clock): SimulatedDevice
}
