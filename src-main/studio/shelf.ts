import { randomUUID } from 'node:crypto'
import { mkdirSync, readFileSync, readdirSync, rmSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { z } from 'zod'
import type { RecentFile } from '@shared/contract/state'
import { StudioError } from '@shared/errors'
import { PROJECT_EXTENSION } from '@shared/project/project-file'
import { saveFile } from '../files/disk'

const MOST_FILES = 10
const MOST_COPIES = 20

const recentSchema = z.object({
  id: z.string(),
  name: z.string(),
  path: z.string(),
  /** Set for a copy that the studio made, to say why. */
  copy: z.string().optional(),
})
export type Recent = z.infer<typeof recentSchema>

const draftSchema = z.object({ name: z.string(), path: z.string().optional(), text: z.string() })
export type Draft = z.infer<typeof draftSchema>

function readJson<T>(path: string, schema: z.ZodType<T>): T | undefined {
  try {
    return schema.parse(JSON.parse(readFileSync(path, 'utf8')))
  } catch {
    return undefined
  }
}

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0)
  } catch {
    return false
  }
}

/** What the studio keeps between runs: the recent files, and work that was not saved. */
export class Shelf {
  recents: RecentFile[] = []
  private readonly listPath: string
  private readonly draftPath: string

  constructor(private readonly folder: string) {
    this.listPath = join(folder, 'recent.json')
    this.draftPath = join(folder, `draft-${process.pid}.json`)
    this.publish(this.read())
  }

  find(id: string): Recent {
    const recent = this.read().find((entry) => entry.id === id)
    if (recent) return recent
    throw new StudioError('file-failed', 'That file is no longer in the recent list.', 'Open it with Open.')
  }

  remember(path: string): Promise<void> {
    return this.add({ id: randomUUID(), name: basename(path), path })
  }

  async keepCopy({ name, text }: Draft, why: string): Promise<void> {
    const id = randomUUID()
    const path = join(this.folder, `copy-${id}${PROJECT_EXTENSION}`)
    await this.write(path, text)
    const when = new Date().toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })
    await this.add({ id, name, path, copy: `${why}, ${when}` })
  }

  async keepDraft(draft: Draft | undefined): Promise<void> {
    if (draft) await this.write(this.draftPath, JSON.stringify(draft))
    else rmSync(this.draftPath, { force: true })
  }

  /** The drafts of studios that are no longer running, newest first. Remove each once it is safe elsewhere. */
  orphans(): { draft: Draft; remove(): void }[] {
    return this.names()
      .filter((name) => /^draft-\d+\.json$/.test(name) && !isRunning(Number(name.replace(/\D/g, ''))))
      .map((name) => join(this.folder, name))
      .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs)
      .flatMap((path) => {
        const draft = readJson(path, draftSchema)
        const remove = (): void => (path === this.draftPath ? undefined : rmSync(path, { force: true }))
        return draft ? [{ draft, remove }] : []
      })
  }

  private names(): string[] {
    return statSync(this.folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(this.folder) : []
  }

  // Read anew each time, because another studio may have added to it.
  private read(): Recent[] {
    return readJson(this.listPath, z.array(recentSchema)) ?? []
  }

  private async add(recent: Recent): Promise<void> {
    const all = [recent, ...this.read().filter(({ path }) => path !== recent.path)]
    const oldCopies = all.filter(({ copy }) => copy).slice(MOST_COPIES)
    const oldFiles = all.filter(({ copy }) => !copy).slice(MOST_FILES)
    const kept = all.filter((entry) => !oldCopies.includes(entry) && !oldFiles.includes(entry))
    await this.write(this.listPath, JSON.stringify(kept, null, 2))
    for (const { path } of oldCopies) rmSync(join(this.folder, basename(path)), { force: true })
    this.publish(kept)
  }

  private publish(list: readonly Recent[]): void {
    this.recents = list.map(({ id, name, path, copy }) => ({ id, name, detail: copy ?? dirname(path) }))
  }

  private async write(path: string, text: string): Promise<void> {
    try {
      mkdirSync(this.folder, { recursive: true })
    } catch {
      throw new StudioError(
        'file-failed',
        `Cannot keep unsaved work and recent files in ${this.folder}.`,
        'Save your project, and set OLED_STUDIO_HOME to a folder that you may write to.',
      )
    }
    await saveFile(path, text)
  }
}
