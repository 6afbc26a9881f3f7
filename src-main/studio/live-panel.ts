import type { Power } from '@shared/contract/state'
import { controllerOf } from '@shared/controllers/registry'
import type { Panel } from '@shared/panels/schema'
import type { BusStep, Section } from '@shared/sequence/steps'
import { liveChange } from '../drivers/graphic/live-change'
import { batches } from '../drivers/graphic/panel-port'
import { Script } from '../drivers/graphic/script'
import { startUp, type Scene } from '../drivers/graphic/start-up'
import { ClockedEmulator } from '../emulators/graphic/clocked'
import type { GraphicEmulator } from '../emulators/graphic/emulator'
import type { Clock } from '../time/clock'
import { BusLog, takeAndDescribe } from './bus-log'
import type { Connection } from './connection'

interface Listener {
  changed(): void
  failed(error: unknown): void
}

/**
 * Keeps the panel, and the emulator behind the preview, in step with the scene that is wanted.
 * Only the newest wish is kept, so a slow link never falls behind a slider.
 */
export class LivePanel {
  readonly log = new BusLog()
  power: Power = 'on'
  /** The panel that the preview emulates. */
  panel: Panel
  private emulator: ClockedEmulator
  /** Absent while the chip's state is unknown. */
  private shown?: Scene
  private wantedPower: Power = 'on'
  private queued = false
  /** After a fault a simulated panel is met as the fault left it, as a real one would be. */
  private keepsPower = false
  private readonly began: number

  constructor(
    private wanted: Scene,
    private readonly connection: Connection,
    private readonly clock: Clock,
    private readonly listener: Listener,
  ) {
    this.panel = wanted.panel
    this.emulator = new ClockedEmulator(controllerOf(wanted.panel), clock)
    this.began = clock.now()
  }

  get preview(): GraphicEmulator {
    return this.emulator.current
  }

  /** A panel that is asleep or off gets the scene when it comes on again. */
  show(scene: Scene): void {
    if (scene.panel !== this.wanted.panel) this.wantedPower = 'on'
    this.wanted = scene
    this.catchUp()
  }

  setPower(power: Power): void {
    this.wantedPower = power
    this.catchUp()
  }

  restart(): void {
    this.shown = undefined
    this.setPower('on')
  }

  /** Brings a panel back after a fault. */
  restore(): void {
    this.shown = undefined
    this.keepsPower = true
    this.catchUp()
  }

  private catchUp(): void {
    if (this.queued) return
    this.queued = true
    this.connection
      .inTurn(async () => {
        this.queued = false
        const steps = this.nextSteps()
        if (!steps) return
        await this.carryOut(steps)
        this.catchUp()
      })
      .catch((error: unknown) => this.listener.failed(error))
  }

  private nextSteps(): BusStep[] | undefined {
    const { shown, wanted, power, wantedPower } = this
    if (shown?.panel !== wanted.panel || (power === 'off' && wantedPower !== 'off')) return this.startAfresh()
    if (power !== wantedPower) {
      this.power = wantedPower
      return this.section(wantedPower === 'on' ? 'wake' : wantedPower === 'asleep' ? 'sleep' : 'off')
    }
    if (power !== 'on' || shown === wanted) return undefined
    const change = liveChange(this.preview, shown, wanted, this.connection.traits)
    if (!change) return this.startAfresh()
    this.shown = wanted
    return change.steps
  }

  private section(name: Section): BusStep[] {
    return new Script(this.preview, this.connection.traits).add(this.wanted.sequence[name]).steps
  }

  /** A real panel keeps its RAM through a reset, but may have missed a write. Any other starts from noise. */
  private startAfresh(): BusStep[] {
    const chip = controllerOf(this.wanted.panel)
    if ((!this.keepsPower && this.connection.powerCycle()) || chip !== this.preview.chip)
      this.emulator = new ClockedEmulator(chip, this.clock)
    this.preview.forgetRam()
    this.keepsPower = false
    this.panel = this.wanted.panel
    this.power = 'on'
    this.shown = this.wanted
    return startUp(this.preview, this.wanted, this.connection.traits).steps
  }

  private async carryOut(steps: readonly BusStep[]): Promise<void> {
    for (const batch of batches(steps)) {
      const micros = this.clock.now() - this.began
      const transfers = batch.map((step) => takeAndDescribe(this.preview, step))
      this.listener.changed()
      const fate = await this.connection.send(batch)
      for (const transfer of transfers) this.log.add(transfer, micros, fate)
    }
    this.listener.changed()
  }
}
