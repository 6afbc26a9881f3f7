import { setImmediate } from 'node:timers/promises'
import { layOut } from '@shared/character/layout'
import { CALLS, type CallName, type Handlers } from '@shared/contract/contract'
import type { StudioState } from '@shared/contract/state'
import type { Settings } from '@shared/controllers/field'
import { controllerOf } from '@shared/controllers/registry'
import { StudioError, outcomeOf, toFailure, type Failure, type Outcome } from '@shared/errors'
import { drawText } from '@shared/fonts/placement'
import { letteringOf, summariesOf, type ProjectFont } from '@shared/fonts/project-font'
import type { Link } from '@shared/link/link'
import type { Panel } from '@shared/panels/schema'
import { withFields } from '@shared/project/quantities'
import { sceneOf, type Scene } from '@shared/project/scene'
import type { Sequence } from '@shared/sequence/steps'
import { sequenceLines } from '@shared/sequence/steps-writer'
import { trace } from '@shared/sequence/trace'
import { describeIssues } from '@shared/validation'
import type { BridgeKind } from '../bridges/bridge'
import { SimulatedMicroPanel } from '../emulators/micro/simulated-panel'
import type { JobRunner } from '../jobs/jobs'
import type { Clock } from '../time/clock'
import { Connection } from './connection'
import { fontHandlersOf } from './font-handlers'
import { handlersOf } from './handlers'
import { JobSlot } from './job-slot'
import { LiveFindings } from './live-findings'
import { LivePanel } from './live-panel'
import type { OpenProject } from './open-project'
import { Player } from './player'
import { PortOpener } from './port-opener'
import { Publisher } from './publisher'
import { Shelf } from './shelf'
import { SupplyPrompt } from './supply-prompt'
import { Workspace, type Dialogs } from './workspace'

export interface StudioOptions {
  /** The folder for recent files and unsaved work. */
  home: string
  run: JobRunner
  /** The time of everything simulated. */
  clock: Clock
  dialogs?: Dialogs
  bridgeKinds?: readonly BridgeKind[]
  /** How often an idle bridge is checked, and a failed one tried again. */
  watchMillis?: number
}

/** What the panel and the connection were last brought in step with. */
interface Followed {
  open: OpenProject
  panel: Panel
  link: Link
  scene: Scene
  held?: Sequence
  trial: Settings | null
  frame: number
  sample?: ProjectFont
}

/** Implements the contract for every host. After each call it brings the panel and the windows up to date. */
export class Studio {
  readonly workspace: Workspace
  readonly supplyPrompt: SupplyPrompt
  readonly opener: PortOpener
  readonly connection: Connection
  readonly live: LivePanel
  readonly player: Player
  readonly publisher: Publisher
  /** What the first window must be told. */
  readonly backlog: { notices: string[]; failures: Failure[] } = { notices: [], failures: [] }
  /** In Hold, the sequence that the panel keeps. */
  held?: Sequence
  /** Fields that the panel has in place of the project's, until the next edit. */
  trial: Settings | null = null
  /** The id of the font whose sample a graphic panel shows in place of the project's content. */
  sampleFont: string | null = null
  /** The real bridge that the user has asked for. No file can make the studio drive hardware by itself. */
  private trustedBridge?: string
  private followed?: Followed
  private hold: StudioState['hold'] = null
  private readonly findings = new LiveFindings(() => this.publisher.schedule())
  private readonly handlers: Handlers

  constructor(readonly options: StudioOptions) {
    const changed = (): void => this.publisher.schedule()
    const failed = (error: unknown): void =>
      this.publisher.emit({ type: 'failure', failure: toFailure(error) })
    this.workspace = new Workspace(
      new Shelf(options.home),
      new JobSlot(options.run, changed),
      options.dialogs,
      failed,
    )
    this.supplyPrompt = new SupplyPrompt(changed)
    this.opener = new PortOpener(options.clock, this.supplyPrompt.ask, options.bridgeKinds)
    const opened = (after?: Failure): void => (after ? this.recover(after) : this.live.restart())
    this.connection = new Connection(this.opener, { changed, opened }, options.watchMillis)
    const { scene } = this.workspace.open.history.current
    this.live = new LivePanel(scene, this.connection, options.clock, { changed, failed })
    const reel = (): { frameCount: number; frameMillis: number } => {
      const { design } = this.workspace.open.project
      const { frameCount } = this.workspace.open.history.current.scene.screen ?? layOut(design, 0, 0)
      return { frameCount, frameMillis: design.frameMillis }
    }
    this.player = new Player(reel, () => this.follow())
    this.publisher = new Publisher(
      () => this.state,
      () => this.workspace.open.project.fonts,
      this.live,
    )
    this.handlers = { ...handlersOf(this), ...fontHandlersOf(this) }
  }

  get state(): StudioState {
    const { open, shelf, job } = this.workspace
    const simulated = this.opener.simulation?.panel
    const { canUndo, canRedo, current } = open.history
    return {
      ...current.project,
      fonts: summariesOf(current.project.fonts),
      outlineFonts: open.outlineIds,
      sampleFont: this.followed?.sample?.id ?? null,
      fileName: open.name,
      dirty: open.dirty,
      canUndo,
      canRedo,
      recents: shelf.recents,
      hold: this.hold,
      trial: this.trial,
      simulatedCelsius: simulated instanceof SimulatedMicroPanel ? simulated.celsius : null,
      animation: this.player.state,
      power: this.live.power,
      connection: this.connection.status,
      supplyRequest: this.supplyPrompt.request,
      cablePulled: this.opener.simulation?.cablePulled ?? false,
      findings: this.findings.of(open),
      job: job.state,
    }
  }

  /** Recovers unsaved work, lets `open` load what the user named, and lights the panel. */
  async start(open?: (workspace: Workspace) => Promise<string>): Promise<void> {
    for (const step of [() => this.workspace.recover(), () => open?.(this.workspace)]) {
      const outcome = await outcomeOf(step)
      if (!outcome.ok) this.backlog.failures.push(outcome.failure)
      else if (outcome.value) this.backlog.notices = [outcome.value]
    }
    this.follow()
    this.workspace.scheduleDraft()
    await Promise.race([this.connection.idle(), this.supplyPrompt.asked()])
  }

  /** The one gate for calls from a window. Nothing about `name` or `input` is trusted. */
  call(name: unknown, input: unknown): Promise<Outcome<unknown>> {
    return outcomeOf(async () => {
      const hint = 'Reload the window.'
      if (typeof name !== 'string' || !Object.hasOwn(CALLS, name))
        throw new StudioError('bad-call', 'There is no such call.', hint)
      const parsed = CALLS[name as CallName].input.safeParse(input)
      if (!parsed.success)
        throw new StudioError(
          'bad-call',
          `The call ${name} was refused: ${describeIssues(parsed.error)}`,
          hint,
        )
      try {
        return await (this.handlers[name as CallName] as (input: unknown) => unknown)(parsed.data)
      } finally {
        this.follow()
        this.workspace.scheduleDraft()
        // The panel takes its first steps meanwhile, so their frame goes out with the state.
        await setImmediate()
        this.publisher.flush()
      }
    })
  }

  connect(): Promise<void> {
    const { panel, link } = this.workspace.open.project
    this.trustedBridge = link.bridge
    if (this.followed) this.followed = { ...this.followed, panel, link }
    return this.connection.connect(panel, link)
  }

  disconnect(): Promise<void> {
    this.trustedBridge = undefined
    return this.connection.disconnect()
  }

  /** Releases the bridge and keeps unsaved work for the next start. */
  async close(): Promise<void> {
    this.workspace.job.cancel()
    this.player.stop()
    await Promise.all([this.disconnect(), this.workspace.writeDraft()])
    await this.connection.idle()
    this.publisher.stop()
    this.findings.stop()
  }

  private recover({ message }: Failure): void {
    this.live.restore()
    void this.connection.inTurn(async () => {
      if (this.connection.status.state === 'connected')
        this.publisher.emit({
          type: 'notice',
          text: `${message} The link is back, and the panel is restored.`,
        })
    })
  }

  private follow(): void {
    const { open } = this.workspace
    const { project, scene } = open.history.current
    const { panel, link } = project
    const before = this.followed
    if (before?.open !== open) this.trustedBridge = undefined
    if (this.held && (before?.open !== open || before.scene.panel !== panel)) this.held = project.sequence
    if (before?.open !== open || before.panel !== panel) this.player.stop()
    if (before?.scene !== scene || before.held !== this.held) this.trial = null
    const { held, trial } = this
    const { frame } = this.player.state
    const sample =
      panel.family === 'graphic' ? project.fonts.find(({ id }) => id === this.sampleFont) : undefined
    this.followed = { open, panel, link, scene, held, trial, frame, sample }

    if (before?.open !== open || before.link !== link || before.panel !== panel) {
      const allowed = link.bridge.startsWith('sim:') || link.bridge === this.trustedBridge
      void (allowed ? this.connection.connect(panel, link) : this.connection.disconnect())
    }
    if (
      before?.scene !== scene ||
      before.held !== held ||
      before.trial !== trial ||
      before.frame !== frame ||
      before.sample !== sample
    ) {
      const base = { ...project, sequence: held ?? project.sequence }
      const sent = trial ? withFields(base, trial) : base
      const shown = held || trial || frame ? sceneOf(sent, frame) : scene
      this.live.show(
        sample ? { ...shown, picture: drawText(letteringOf(sample, sample.sample), panel) } : shown,
      )
      const waiting = held && sequenceLines(held).join() !== sequenceLines(project.sequence).join()
      this.hold = held
        ? { settings: trace(controllerOf(panel), held.init).settings, waiting: Boolean(waiting) }
        : null
    }
  }
}
