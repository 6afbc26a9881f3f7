import { z } from 'zod'
import { StudioError, located, messageOf } from '../errors'
import { linkSchema } from '../link/link'
import { storedSequence } from '../panels/default-sequence'
import { panelSchema, type Panel } from '../panels/schema'
import { PATTERN_NAMES } from '../pixels/patterns'
import { sequenceLines } from '../sequence/steps-writer'
import { describeIssues } from '../validation'
import type { Project } from './project'

export const PROJECT_VERSION = 1
export const PROJECT_EXTENSION = '.oled.json'
const FORMAT = 'oled-studio project'
const MEND = 'Mend the file in a text editor, or go back to an earlier copy.'

const pictureRows = z
  .array(z.string().regex(/^[#.]{1,132}$/, 'a row is 1 to 132 of # and .'))
  .min(1)
  .max(64)
  .refine((rows) => rows.every((row) => row.length === rows[0]?.length), 'the rows must be equally long')

const fileSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(PROJECT_VERSION),
  panel: z.union([z.string(), panelSchema]),
  sequence: z.array(z.string()),
  content: z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('none') }),
    z.strictObject({ kind: z.literal('pattern'), name: z.enum(PATTERN_NAMES) }),
    z.strictObject({ kind: z.literal('picture'), name: z.string(), rows: pictureRows }),
  ]),
  link: linkSchema,
})

export function looksLikeProject(text: string): boolean {
  return /^\s*\{\s*"/.test(text)
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1]
    const line = text.slice(0, Number(position ?? text.length)).split('\n').length
    const place = position || /end of JSON/.test(messageOf(error)) ? `line ${line}: ` : ''
    const cause = messageOf(error)
      .replace(/ in JSON at.*/, '')
      .replace(/\s+/g, ' ')
    throw new StudioError('bad-input', `${place}The project is not valid JSON (${cause}).`, MEND)
  }
}

export function parseProject(text: string, builtIn: (id: string) => Panel): Project {
  const json = parseJson(text)
  const header = z.object({ format: z.literal(FORMAT), version: z.number() }).safeParse(json)
  if (!header.success) {
    throw new StudioError(
      'bad-input',
      'This JSON is not an OLED Studio project.',
      `A project has "format": "${FORMAT}" and a version.`,
    )
  }
  if (header.data.version > PROJECT_VERSION) {
    throw new StudioError(
      'newer-version',
      `The project has format ${header.data.version}, and this OLED Studio reads up to ${PROJECT_VERSION}.`,
      'Update OLED Studio. The file was left as it is.',
    )
  }
  const parsed = fileSchema.safeParse(json)
  if (!parsed.success) throw new StudioError('bad-input', describeIssues(parsed.error), MEND)

  const { sequence, content, link } = parsed.data
  const panel = typeof parsed.data.panel === 'string' ? builtIn(parsed.data.panel) : parsed.data.panel
  try {
    return { panel, sequence: storedSequence(panel, sequence), content, link }
  } catch (error) {
    throw located('sequence', error)
  }
}

export function projectText({ panel, sequence, content, link }: Project, builtIns: readonly Panel[]): string {
  const isBuiltIn = builtIns.some((known) => JSON.stringify(known) === JSON.stringify(panel))
  const file: z.infer<typeof fileSchema> = {
    format: FORMAT,
    version: PROJECT_VERSION,
    panel: isBuiltIn ? panel.id : panel,
    sequence: sequenceLines(sequence),
    content,
    link,
  }
  return `${JSON.stringify(file, null, 2)}\n`
}
