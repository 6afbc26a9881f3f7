import type { StudioState } from '@shared/contract/state'

/** Steps through the frames of the glyphs' animation. It is no part of the project, and so of no undo. */
export class Player {
  state: StudioState['animation'] = { frame: 0, playing: false }
  private timer?: NodeJS.Timeout

  constructor(
    private readonly reel: () => { frameCount: number; frameMillis: number },
    private readonly changed: () => void,
  ) {}

  set(state: StudioState['animation']): void {
    clearTimeout(this.timer)
    this.state = state
    if (state.playing) this.timer = setTimeout(() => this.step(), this.reel().frameMillis)
  }

  stop(): void {
    if (this.state.frame || this.state.playing) this.set({ frame: 0, playing: false })
  }

  private step(): void {
    this.set({ frame: (this.state.frame + 1) % this.reel().frameCount, playing: true })
    this.changed()
  }
}
