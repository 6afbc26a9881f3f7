import type { ConnectionStatus, LogRow, ScanHit } from '@shared/contract/state'
import { toFailure } from '@shared/errors'
import type { Link } from '@shared/link/link'
import type { Panel } from '@shared/panels/schema'
import type { BusStep } from '@shared/sequence/steps'
import type { PanelPort } from '../drivers/graphic/panel-port'
import { scanBus } from '../drivers/graphic/scan'
import { IDEAL_LINK, type LinkTraits } from '../drivers/graphic/script'
import type { PortOpener } from './port-opener'

interface Listener {
  changed(): void
  /** The panel's state is unknown from here on. */
  opened(): void
}

/** The one open bridge, and the queue that gives it one task at a time. */
export class Connection {
  status: ConnectionStatus = { state: 'disconnected' }
  private port?: PanelPort
  private queue: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly opener: PortOpener,
    private readonly listener: Listener,
  ) {}

  get traits(): LinkTraits {
    return this.port ?? IDEAL_LINK
  }

  inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.queue.then(task)
    this.queue = result.catch(() => undefined)
    return result
  }

  /** Resolves once no task is left, including those that tasks have queued. */
  async idle(): Promise<void> {
    for (let last; last !== this.queue;) await (last = this.queue)
  }

  connect(panel: Panel, link: Link): Promise<void> {
    this.port?.abandon()
    return this.inTurn(async () => {
      await this.release({ state: 'connecting' })
      try {
        this.port = await this.opener.open(panel, link)
        this.setStatus({ state: 'connected' })
        this.listener.opened()
      } catch (error) {
        this.setStatus({ state: 'failed', failure: toFailure(error) })
      }
    })
  }

  disconnect(): Promise<void> {
    this.port?.abandon()
    return this.inTurn(() => this.release({ state: 'disconnected' }))
  }

  /** Works without a connection too: a scan is most wanted when connecting has failed. */
  scan(panel: Panel, link: Link): Promise<ScanHit[]> {
    return this.inTurn(async () => {
      const { bridge } = this.port ?? (await this.opener.open(panel, link))
      try {
        return await scanBus(bridge.bus)
      } finally {
        if (!this.port) await bridge.close()
      }
    })
  }

  /** Takes the power from a panel that is not real, and says whether it could. Call it in turn. */
  powerCycle(): boolean {
    this.opener.simulation?.panel.powerCycle()
    return !this.port || this.opener.simulation !== undefined
  }

  /** Call it in turn. A failure ends the connection and shows in `status`. */
  async send(steps: readonly BusStep[]): Promise<LogRow['fate']> {
    const { port } = this
    if (!port || port.abandoned) return 'preview'
    try {
      await port.send(steps)
      return 'sent'
    } catch (error) {
      await this.release({ state: 'failed', failure: toFailure(error) })
      return 'failed'
    }
  }

  private async release(status: ConnectionStatus): Promise<void> {
    const { port } = this
    this.port = undefined
    await port?.bridge.close()
    this.setStatus(status)
  }

  private setStatus(status: ConnectionStatus): void {
    this.status = status
    this.listener.changed()
  }
}
