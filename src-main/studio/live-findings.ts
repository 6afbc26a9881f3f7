import type { Finding } from '@shared/contract/state'
import type { OpenProject } from './open-project'

const PAUSE_MILLIS = 150

/** The findings that the window shows. In a drag they wait for a pause, so that checking never slows the preview. */
export class LiveFindings {
  private shown: Finding[] = []
  private seen?: object
  private timer?: NodeJS.Timeout

  constructor(private readonly changed: () => void) {}

  of(open: OpenProject): Finding[] {
    const { current, inGesture } = open.history
    if (current === this.seen) return this.shown
    this.seen = current
    this.stop()
    if (!inGesture) this.take(open)
    else
      this.timer = setTimeout(() => {
        this.take(open)
        this.changed()
      }, PAUSE_MILLIS)
    return this.shown
  }

  stop(): void {
    clearTimeout(this.timer)
  }

  private take(open: OpenProject): void {
    this.shown = open.diagnoses.map(({ finding }) => finding)
  }
}
