import type { StudioEvent } from '@shared/contract/contract'
import type { Frame, StudioState } from '@shared/contract/state'
import type { Glyph } from '@shared/fonts/font'
import { patchBetween } from '@shared/fonts/patch'
import type { ProjectFont } from '@shared/fonts/project-font'
import { copyRam, ramPatches, type Ram } from '@shared/panels/chip-state'
import type { LivePanel } from './live-panel'

const MOTION_INTERVAL_MS = 33

/** Tells the windows what has changed, once for each burst of changes. */
export class Publisher {
  private readonly listeners = new Set<(event: StudioEvent) => void>()
  private told: Partial<StudioState> = {}
  private toldGlyphs = new Map<string, readonly Glyph[]>()
  private drawn?: { panelId: string; signals: string; ram: Ram }
  private pending?: NodeJS.Immediate
  private motion?: NodeJS.Timeout

  constructor(
    private readonly state: () => StudioState,
    private readonly fonts: () => readonly ProjectFont[],
    private readonly live: LivePanel,
  ) {}

  subscribe(listener: (event: StudioEvent) => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  emit(event: StudioEvent): void {
    for (const listener of this.listeners) listener(event)
  }

  schedule(): void {
    this.pending ??= setImmediate(() => this.flush())
  }

  flush(): void {
    this.stop()
    const state = this.state()
    const changed = Object.entries(state).filter(
      ([key, value]) => this.told[key as keyof StudioState] !== value,
    )
    // The glass matters most, but a window must know a panel before it gets a frame of it.
    if (this.told.panel === state.panel) this.publishFrame()
    this.told = state
    this.publishGlyphs()
    if (changed.length) this.emit({ type: 'state', changes: Object.fromEntries(changed) })
    this.publishFrame()
    const rows = this.live.log.takeNew()
    if (rows.length) this.emit({ type: 'log', rows })
    if (this.live.preview.moving && this.listeners.size)
      this.motion = setTimeout(() => this.flush(), MOTION_INTERVAL_MS)
  }

  /** The frame that later patches build on, for a window that has just come. */
  wholeFrame(): Frame {
    this.flush()
    const { ram, ...signals } = this.live.preview.state
    return {
      panelId: this.live.panel.id,
      signals,
      patches: ramPatches(undefined, this.drawn?.ram ?? ram),
      whole: true,
    }
  }

  stop(): void {
    clearImmediate(this.pending)
    clearTimeout(this.motion)
    this.pending = undefined
  }

  private publishGlyphs(): void {
    const glyphs = new Map(this.fonts().map(({ id, font }) => [id, font.glyphs]))
    for (const [fontId, after] of glyphs) {
      const before = this.toldGlyphs.get(fontId)
      if (before !== after) this.emit({ type: 'glyphs', fontId, patch: patchBetween(before ?? [], after) })
    }
    this.toldGlyphs = glyphs
  }

  private publishFrame(): void {
    const { ram, ...signals } = this.live.preview.state
    const panelId = this.live.panel.id
    const sameChip = this.drawn?.panelId === panelId && this.drawn.ram.bytes.length === ram.bytes.length
    const before = sameChip ? this.drawn : undefined
    const patches = ramPatches(before?.ram, ram)
    this.drawn = { panelId, signals: JSON.stringify(signals), ram: copyRam(ram) }
    if (patches.length || before?.signals !== this.drawn.signals)
      this.emit({ type: 'frame', frame: { panelId, signals, patches, whole: !before } })
  }
}
