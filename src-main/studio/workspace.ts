import { basename, dirname, resolve } from 'node:path'
import type { Delivery } from '@shared/contract/state'
import { StudioError, toFailure } from '@shared/errors'
import { completeSequence } from '@shared/panels/default-sequence'
import { withDesign, withImport, withVideoPicture } from '@shared/project/edits'
import { PROJECT_EXTENSION, parseProject } from '@shared/project/project-file'
import type { Sequence } from '@shared/sequence/steps'
import { counted } from '@shared/words'
import { DEFAULT_PANEL, builtInPanel } from '../files/built-in-panels'
import { readFile, saveFile } from '../files/disk'
import { isInCharacterMode, withGlyphs, withPicture } from '../formats/glyphs/into-design'
import type { Source, SourceRequest } from '../formats/source'
import { takeFont } from './font-opening'
import { takeImage } from './image-opening'
import type { JobSlot } from './job-slot'
import { OpenProject, UNTITLED, newProject } from './open-project'
import { chooseOwnPanel } from './panel-handlers'
import type { Shelf } from './shelf'

const DRAFT_DELAY_MS = 500
const UNSAVED = 'Unsaved work'

/** The host's file dialogs. Each gives a path, or nothing if the user backs out. */
export interface Dialogs {
  pickToOpen(): Promise<string | undefined>
  pickToSave(suggestedName: string): Promise<string | undefined>
}

/** Opens, saves and recovers projects. Unsaved work is never dropped, so nothing needs to ask first. */
export class Workspace {
  open = new OpenProject(newProject(builtInPanel(DEFAULT_PANEL)))
  /** The last source that left something open, so that a choice need not name its file again. */
  private unsettled?: { request: Omit<SourceRequest, 'room'>; path?: string }
  private draftTimer?: NodeJS.Timeout
  private draftWrites: Promise<void> = Promise.resolve()
  private draftFailure?: string

  constructor(
    readonly shelf: Shelf,
    readonly job: JobSlot,
    readonly dialogs: Dialogs | undefined,
    private readonly failed: (error: unknown) => void,
  ) {}

  /** Takes up the newest work that an earlier run left unsaved. Any other goes to the recent files. */
  async recover(): Promise<string | undefined> {
    let restored: string | undefined
    for (const orphan of this.shelf.orphans()) {
      const { name, path, text } = orphan.draft
      if (restored) await this.shelf.keepCopy(orphan.draft, UNSAVED)
      else {
        try {
          this.open = new OpenProject(parseProject(text, builtInPanel), name, path)
          this.open.saved = null
          restored = `Restored your unsaved work on ${name}.`
        } catch {
          // A newer version wrote it, and will find it again.
          continue
        }
        await this.shelf.keepDraft(this.open.draft)
      }
      orphan.remove()
    }
    return restored
  }

  async startNew(): Promise<string> {
    return `Started a new project.${await this.replace(new OpenProject(newProject(this.open.project.panel)))}`
  }

  async openPath(
    path: string,
    options: Pick<SourceRequest, 'entry' | 'defines' | 'headers'> = {},
  ): Promise<string> {
    const full = resolve(path)
    const request = { name: basename(full), bytes: await readFile(full), folder: dirname(full), ...options }
    const report = await this.take(request, full)
    await this.shelf.remember(full).catch((error: unknown) => this.failed(error))
    return report
  }

  async openRecent(id: string): Promise<string> {
    const { name, path, copy } = this.shelf.find(id)
    if (!copy) return this.openPath(path)
    const report = await this.take({ name, bytes: await readFile(path) })
    if (copy.startsWith(UNSAVED)) this.open.saved = null
    return report
  }

  /** A project replaces the open one. An init, glyphs or a picture go into it, as an edit that can be undone. */
  async take(request: Omit<SourceRequest, 'room'>, path?: string): Promise<string> {
    this.unsettled = { request, path }
    const source = await this.readAsJob({
      ...request,
      room: this.open.project.panel,
      panel: this.open.project.panel,
      asImage: this.open.project.panel.family === 'graphic',
    })
    this.unsettled = undefined
    const { name } = request
    const { project } = this.open
    if (source.kind === 'project') {
      const fileName = name.endsWith('.json') ? name : UNTITLED
      return `Opened ${name}.${await this.replace(new OpenProject(source.project, fileName, path))}`
    }
    if (source.kind === 'panel')
      return `The ${chooseOwnPanel(this.open, source.panel).name} is the project's panel.`
    if (source.kind === 'font') return takeFont(this.open, source, request)
    if (source.kind === 'image') return takeImage(this.open, source, name)
    if (source.kind === 'video') {
      this.open.commit(withVideoPicture(project, name, source.png))
      return `${name} is the preview's video. The real panel gets its own by MIPI.`
    }
    if (source.kind === 'picture') {
      const { width, height } = source.original
      const shrunk = width > project.panel.width || height > project.panel.height
      if (isInCharacterMode(project)) {
        const { design, report } = withPicture(project.design, name, source.rows)
        this.open.commit(withDesign(project, design))
        return shrunk ? `${report} It was shrunk from ${width}×${height}.` : report
      }
      this.open.commit({ ...project, content: { kind: 'picture', name, rows: source.rows } })
      return `Showing ${name}${shrunk ? `, shrunk from ${width}×${height}` : ''}.`
    }
    const { assumptions } = source
    const joined = source.glyphs && withGlyphs(project.design, source.glyphs)
    const designed = joined ? withDesign(project, joined.design) : project
    if (source.kind === 'glyphs') {
      // What an earlier import assumed about the init still holds.
      this.open.commit(designed, { assumptions: [...this.open.history.current.assumptions, ...assumptions] })
      const caveat = assumptions.length
        ? ` See ${counted(assumptions.length, 'assumption')} under Findings.`
        : ''
      return `${joined?.report}${caveat}`
    }
    this.open.commit(withImport(designed, source.sequence), { assumptions })
    const steps = this.open.project.sequence.init.filter(({ kind }) => kind !== 'note')
    const caveat = assumptions.length
      ? `, with ${counted(assumptions.length, 'assumption')} under Findings`
      : ''
    return `Imported ${counted(steps.length, 'step')}${caveat}.${joined ? ` ${joined.report}` : ''}`
  }

  /** Reads the source that last failed again, with a choice made. */
  settle(choice: Pick<SourceRequest, 'entry' | 'defines'>): Promise<string> {
    if (!this.unsettled)
      throw new StudioError('bad-call', 'No file is waiting for a choice.', 'Open it again.')
    return this.take({ ...this.unsettled.request, ...choice }, this.unsettled.path)
  }

  /** The sequence of any source, as the chosen panel would take it. The open project stays as it is. */
  async readSequence(request: Omit<SourceRequest, 'room'>): Promise<Sequence> {
    const { panel, sequence } = this.open.project
    const source = await this.readAsJob({ ...request, room: panel, panel })
    if (source.kind === 'sequence') return completeSequence(panel, source.sequence, sequence)
    if (source.kind === 'project') return completeSequence(panel, source.project.sequence, sequence)
    throw new StudioError(
      'bad-input',
      `${request.name} holds no init.`,
      'Give driver code, hex bytes, .steps or a project.',
    )
  }

  async save(askWhere: boolean): Promise<Delivery> {
    const { open } = this
    const { project, draft } = open
    const chosen = (askWhere ? undefined : open.path) ?? (await this.dialogs?.pickToSave(open.name))
    if (this.dialogs && chosen === undefined) return { kind: 'cancelled' }
    const delivery = await deliver(chosen, open.name, draft.text)
    open.saved = project
    if (chosen !== undefined) Object.assign(open, { path: chosen, name: basename(chosen) })
    // Nobody tells us whether a download reached the disk, so a copy stays here.
    const listed =
      chosen === undefined ? this.shelf.keepCopy(draft, 'Downloaded') : this.shelf.remember(chosen)
    await listed.catch((error: unknown) => this.failed(error))
    return delivery
  }

  /** Gives the user a file that is named `own`, or else after the project or its panel. */
  async hand(extension: string, data: string | Uint8Array, own?: string): Promise<Delivery> {
    const { name, project } = this.open
    const stem = own ?? (name === UNTITLED ? project.panel.id : name.replace(PROJECT_EXTENSION, ''))
    const path = await this.dialogs?.pickToSave(stem + extension)
    return this.dialogs && path === undefined ? { kind: 'cancelled' } : deliver(path, stem + extension, data)
  }

  /** The draft follows an edit within half a second, however long the edits go on. */
  scheduleDraft(): void {
    this.draftTimer ??= setTimeout(() => void this.writeDraft(), DRAFT_DELAY_MS)
  }

  writeDraft(): Promise<void> {
    clearTimeout(this.draftTimer)
    this.draftTimer = undefined
    this.draftWrites = this.draftWrites
      .then(() => this.shelf.keepDraft(this.open.dirty ? this.open.draft : undefined))
      .catch((error: unknown) => {
        const { message } = toFailure(error)
        if (message !== this.draftFailure) this.failed(error)
        this.draftFailure = message
      })
    return this.draftWrites
  }

  private async replace(next: OpenProject): Promise<string> {
    const { dirty, draft } = this.open
    if (dirty) await this.shelf.keepCopy(draft, UNSAVED)
    this.open = next
    return dirty ? ' Your unsaved work is among the recent files.' : ''
  }

  private readAsJob(request: SourceRequest): Promise<Source> {
    return this.job.run(`Reading ${request.name}`, 'readSource', request)
  }
}

async function deliver(path: string | undefined, name: string, data: string | Uint8Array): Promise<Delivery> {
  if (path === undefined) return { kind: 'download', name, base64: Buffer.from(data).toString('base64') }
  await saveFile(path, data)
  return { kind: 'saved', name: basename(path) }
}
