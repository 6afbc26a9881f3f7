import type { Controller } from '@shared/controllers/controller'
import type { Clock } from '../../time/clock'
import { GraphicEmulator } from './emulator'

/** An emulator that keeps up with a clock. */
export class ClockedEmulator {
  private emulator: GraphicEmulator
  private time: number

  constructor(
    chip: Controller,
    private readonly clock: Clock,
  ) {
    this.emulator = new GraphicEmulator(chip)
    this.time = clock.now()
  }

  /** The chip as it is now. */
  get current(): GraphicEmulator {
    const now = this.clock.now()
    this.emulator.advance(now - this.time)
    this.time = now
    return this.emulator
  }

  powerCycle(): void {
    this.emulator = new GraphicEmulator(this.emulator.chip)
  }
}
