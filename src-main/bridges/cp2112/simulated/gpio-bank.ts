/** The eight GPIOs. All start as inputs, and one that nothing drives is pulled high, unless it is `pulledDown`. */
export class GpioBank {
  /** Outputs, push-pull, special functions and clock divider. */
  config: readonly number[] = [0, 0, 0, 0]
  levels: number
  private readonly resting: number
  /** Where a new output starts is not documented, so it starts at the level that resets a panel. */
  private latch = 0x00

  constructor(
    pulledDown: number | undefined,
    private readonly onEdge: (pin: number, high: boolean) => void,
  ) {
    this.levels = this.resting = pulledDown === undefined ? 0xff : 0xff ^ (1 << pulledDown)
  }

  configure(config: readonly number[]): void {
    this.config = config
    this.latch &= this.outputs()
    this.updateLevels()
  }

  write([levels = 0, mask = 0]: readonly number[]): void {
    const changed = mask & this.outputs()
    this.latch = (this.latch & ~changed) | (levels & changed)
    this.updateLevels()
  }

  /** A pin that serves as the clock output or an LED does not follow the latch. */
  private outputs(): number {
    const [outputs = 0, , special = 0] = this.config
    const taken = (special & 0x01 ? 0x80 : 0) | (special & 0x02 ? 0x01 : 0) | (special & 0x04 ? 0x02 : 0)
    return outputs & ~taken
  }

  private updateLevels(): void {
    const before = this.levels
    this.levels = this.latch | (this.resting & ~this.outputs())
    for (let pin = 0; pin < 8; pin++) {
      if ((before ^ this.levels) & (1 << pin)) this.onEdge(pin, (this.levels & (1 << pin)) !== 0)
    }
  }
}
