import type { HandlersOf } from '@shared/contract/contract'
import type { FONT_CALLS, WrittenFont } from '@shared/contract/fonts'
import { StudioError } from '@shared/errors'
import { fontIdentifier } from '@shared/fonts/export-layout'
import { exportedPart, type ProjectFont } from '@shared/fonts/project-font'
import { blankFont } from '@shared/fonts/starter'
import { editedFont, fontOf, newcomer, withFont, withoutFont } from '@shared/project/font-edits'
import type { Project } from '@shared/project/project'
import { costsOf, writeFont } from '../formats/fonts/exporting'
import { newFontId } from './font-opening'
import type { Studio } from './studio'

/** Up to this many dots, encoding takes less time than starting a process would. */
const QUICK_DOTS = 60_000

function isQuick(entry: ProjectFont): boolean {
  const { glyphs } = exportedPart(entry).font
  return glyphs.reduce((dots, { width, height }) => dots + width * height + 16, 0) <= QUICK_DOTS
}

export function fontHandlersOf(studio: Studio): HandlersOf<typeof FONT_CALLS> {
  const { workspace, options } = studio
  const project = (): Project => workspace.open.project
  const commit = (entry: ProjectFont, gesture?: string): void =>
    workspace.open.commit(withFont(project(), entry), { gesture })
  let costing: AbortController | undefined

  function written(entry: ProjectFont): WrittenFont | Promise<WrittenFont> {
    const order = { font: exportedPart(entry).font, target: entry.target }
    return isQuick(entry)
      ? writeFont(order)
      : workspace.job.run(`Writing ${entry.font.name}`, 'writeFont', order)
  }

  return {
    showSample({ id }) {
      studio.staging.sampleFont = id
    },
    addBlankFont: ({ height }) => commit(newcomer(project(), newFontId(), blankFont(height), null)),
    copyFont({ id }) {
      const { font, size, subset, target, sample } = fontOf(project(), id)
      const copy = { ...newcomer(project(), newFontId(), font, size), subset, target, sample }
      const outline = workspace.open.outlines.get(id)
      commit(copy)
      if (outline) workspace.open.keepOutline(copy.id, outline)
    },
    removeFont: ({ id }) => workspace.open.commit(withoutFont(project(), id)),
    editFont: ({ id, gesture, ...edit }) => commit(editedFont(fontOf(project(), id), edit), gesture),
    async setFontSize({ id, size }) {
      const { open } = workspace
      const before = fontOf(project(), id)
      if (size === before.size) return ''
      const outline = open.outlines.get(id)
      const source =
        outline &&
        (await workspace.job.run(`Rendering ${before.font.name}`, 'readSource', {
          ...outline,
          room: project().panel,
          size,
        }))
      if (source?.kind !== 'font' || open !== workspace.open)
        throw new StudioError(
          'bad-value',
          'A project keeps the dots of a font, and not its outlines.',
          'Open the font file again for another size.',
        )
      const entry = fontOf(project(), id)
      const font = { ...source.font, name: entry.font.name, copyright: entry.font.copyright }
      // The reader names a font after its size.
      if (entry.font.name === before.font.name && entry.font.name.includes(String(entry.size)))
        font.name = newcomer(project(), id, source.font, size).font.name
      commit({ ...entry, font, size: source.size ?? size })
      return [
        `Rendered anew at ${source.size ?? size} px. Undo brings back dots that you drew.`,
        ...source.notes,
      ].join(' ')
    },
    async fontCosts({ id }) {
      // The window asks by itself, and an undo may have taken the font away meanwhile.
      const entry = project().fonts.find((each) => each.id === id)
      if (!entry) return null
      const { font } = exportedPart(entry)
      costing?.abort()
      if (isQuick(entry)) return costsOf(font)
      const { signal } = (costing = new AbortController())
      try {
        return await options.run('fontCosts', font, { label: `Sizing ${font.name}`, cancel: signal })
      } catch (error) {
        if (signal.aborted) return null
        throw error
      }
    },
    writeFont: ({ id }) => written(fontOf(project(), id)),
    async saveFont({ id }) {
      const entry = fontOf(project(), id)
      const { extension, text } = await written(entry)
      return workspace.hand(extension, text, fontIdentifier(entry.font))
    },
  }
}
