import { controllerOf } from '@shared/controllers/registry'
import type { Link } from '@shared/link/link'
import type { Panel } from '@shared/panels/schema'
import type { BridgeKind, SimulatedDevice } from '../bridges/bridge'
import { requireUsable } from '../bridges/link-rules'
import { BRIDGE_KINDS, findDevice, parseBridgeName } from '../bridges/registry'
import { PanelPort } from '../drivers/graphic/panel-port'
import { SimulatedPanel } from '../emulators/graphic/simulated-panel'
import { wallClock, type Clock } from '../time/clock'

export interface Simulation {
  wiring: string
  panel: SimulatedPanel
  device: SimulatedDevice
}

/** Opens the bridge that a link names, real or simulated. */
export class PortOpener {
  /** It lasts while the wiring stays the same, as things on a bench do. */
  simulation?: Simulation

  constructor(
    private readonly simulationClock: Clock,
    private readonly kinds: readonly BridgeKind[] = BRIDGE_KINDS,
  ) {}

  async open(panel: Panel, link: Link): Promise<PanelPort> {
    const name = parseBridgeName(link.bridge, this.kinds)
    requireUsable(link, panel, name)
    if (!name.simulated) {
      this.simulation = undefined
      const device = await findDevice(name)
      return new PanelPort(await device.open(link, wallClock), link, wallClock, () => undefined)
    }
    const simulation = this.simulate(name.kind, panel, link)
    return new PanelPort(await simulation.device.open(link), link, this.simulationClock, (on) => {
      simulation.panel.current.supply = on
    })
  }

  private simulate(kind: BridgeKind, panel: Panel, link: Link): Simulation {
    const wiring = JSON.stringify([kind.id, panel.controller, link.bus, link.pins])
    if (this.simulation?.wiring === wiring) return this.simulation
    const simulated = new SimulatedPanel(controllerOf(panel), this.simulationClock)
    this.simulation = {
      wiring,
      panel: simulated,
      device: kind.simulate(simulated, link, this.simulationClock),
    }
    return this.simulation
  }
}
