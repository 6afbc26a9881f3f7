import { randomUUID } from 'node:crypto'
import { mkdirSync, readFileSync, rmSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { z } from 'zod'
import type { RecentFile } from '@shared/contract/state'
import { StudioError } from '@shared/errors'
import { PROJECT_EXTENSION } from '@shared/project/project-file'
import { saveFile, type Pieces } from '../files/disk'

const MOST_FILES = 10
/** Of each kind, so that downloads do not push unsaved work out. */
const MOST_COPIES = 20

/** Why the studio made a copy. */
export const COPIES = {
  unsaved: 'Unsaved work',
  downloaded: 'Downloaded',
  replaced: 'Replaced by Save as',
  damaged: 'Damaged draft',
} as const
type CopyKind = (typeof COPIES)[keyof typeof COPIES]

const recentSchema = z.object({
  id: z.string(),
  name: z.string(),
  path: z.string(),
  /** Set for a copy that the studio made, to say why and when. */
  copy: z.string().optional(),
  /** Set for the project that the next start opens. */
  last: z.literal(true).optional(),
})
export type Recent = z.infer<typeof recentSchema>

const kindOf = ({ copy }: Recent): string | undefined => copy?.split(',')[0]

/** The recent files, and the copies that the studio keeps among them. */
export class Shelf {
  recents: RecentFile[] = []
  private readonly listPath: string
  private changes: Promise<unknown> = Promise.resolve()

  constructor(readonly folder: string) {
    this.listPath = join(folder, 'recent.json')
    this.publish(this.read())
  }

  get last(): Recent | undefined {
    return this.read().find(({ last }) => last)
  }

  find(id: string): Recent {
    const recent = this.read().find((entry) => entry.id === id)
    if (recent) return recent
    throw new StudioError('file-failed', 'That file is no longer in the recent list.', 'Open it with Open.')
  }

  remember(path: string): Promise<void> {
    return this.add({ id: randomUUID(), name: basename(path), path })
  }

  /** Gives the path of the copy. */
  async keepCopy(name: string, data: string | Uint8Array | Pieces, kind: CopyKind): Promise<string> {
    const id = randomUUID()
    const path = join(this.folder, `copy-${id}${PROJECT_EXTENSION}`)
    await this.write(path, data)
    const when = new Date().toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })
    await this.add({ id, name, path, copy: `${kind}, ${when}` })
    return path
  }

  /** Names the recent file that the next start opens, or none. */
  async markLast(path: string | undefined): Promise<void> {
    if (this.last?.path === path) return
    await this.change((list) => list.map((entry) => ({ ...entry, last: entry.path === path || undefined })))
  }

  async write(path: string, data: string | Uint8Array | Pieces): Promise<void> {
    try {
      mkdirSync(this.folder, { recursive: true })
    } catch {
      throw new StudioError(
        'file-failed',
        `Cannot keep unsaved work and recent files in ${this.folder}.`,
        'Save your project, and set OLED_STUDIO_HOME to a folder that you may write to.',
      )
    }
    await saveFile(path, data)
  }

  // Read anew each time, because another studio may have added to it.
  private read(): Recent[] {
    try {
      return z.array(recentSchema).parse(JSON.parse(readFileSync(this.listPath, 'utf8')))
    } catch {
      return []
    }
  }

  private async add(recent: Recent): Promise<void> {
    let old: Recent[] = []
    await this.change((list) => {
      const last = list.find(({ path }) => path === recent.path)?.last
      const all = [{ ...recent, last }, ...list.filter(({ path }) => path !== recent.path)]
      old = all
        .filter((entry) => kindOf(entry) === kindOf(recent) && !entry.last)
        .slice(recent.copy ? MOST_COPIES : MOST_FILES)
      return all.filter((entry) => !old.includes(entry))
    })
    for (const { path, copy } of old) if (copy) rmSync(join(this.folder, basename(path)), { force: true })
  }

  private change(edit: (list: Recent[]) => Recent[]): Promise<void> {
    const done = this.changes.then(async () => {
      const list = edit(this.read())
      await this.write(this.listPath, JSON.stringify(list, null, 2))
      this.publish(list)
    })
    this.changes = done.catch(() => undefined)
    return done
  }

  private publish(list: readonly Recent[]): void {
    this.recents = list.map(({ id, name, path, copy }) => ({ id, name, detail: copy ?? dirname(path) }))
  }
}
