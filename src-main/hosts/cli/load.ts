import { dirname } from 'node:path'
import { findSetting } from '@shared/controllers/controller'
import { parseValue } from '@shared/controllers/field'
import { controllerOf } from '@shared/controllers/registry'
import { StudioError } from '@shared/errors'
import type { Panel } from '@shared/panels/schema'
import { tune } from '@shared/panels/tune'
import type { Bitmap } from '@shared/pixels/bitmap'
import type { PatternName } from '@shared/pixels/patterns'
import { withImport, withPanel } from '@shared/project/edits'
import { pictureOf, type Content, type Project } from '@shared/project/project'
import { parseDefines } from '@shared/sequence/defines'
import { DEFAULT_PANEL, builtInPanel } from '../../files/built-in-panels'
import { readAll, readFile } from '../../files/disk'
import type { Assumption } from '../../formats/sequences/format'
import { readSource, type Source } from '../../formats/source'
import { newProject } from '../../studio/open-project'
import { say } from './output'

export interface SourceOptions {
  panel?: string
  entry?: string
  define?: string[]
  with?: string[]
  set?: string[]
  json?: boolean
}

export interface PictureOptions {
  image?: string[]
  pattern?: PatternName
}

async function read(path: string, panel: Panel, options: SourceOptions = {}): Promise<Source> {
  const piped = path === '-'
  const name = piped ? 'standard input' : path
  // A header that was named but cannot be read is an error now, not a puzzle later.
  for (const header of options.with ?? []) await readFile(header)
  const source = await readSource({
    name,
    bytes: await (piped ? readAll(process.stdin, name) : readFile(path)),
    room: panel,
    folder: piped ? undefined : dirname(path),
    headers: options.with,
    entry: options.entry,
    defines: parseDefines(options.define ?? []),
  })
  if (source.kind === 'sequence')
    for (const { line, message } of source.assumptions)
      say(`${name}: ${line ? `line ${line}: ` : ''}${message}`)
  if (source.kind === 'picture') {
    const { width, height } = source.original
    const fate = width > panel.width || height > panel.height ? 'shrunk to fit' : 'centred on'
    if (width !== panel.width || height !== panel.height)
      say(`${name}: ${width}x${height} is ${fate} the ${panel.width}x${panel.height} glass.`)
  }
  return source
}

function withSetting(project: Project, assignment: string): Project {
  const [, name, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? []
  if (name === undefined || text === undefined)
    throw new StudioError(
      'bad-value',
      `--set ${assignment} gives no value.`,
      'Write it as in --set contrast=0x80.',
    )
  const { field } = findSetting(controllerOf(project.panel), name)
  return { ...project, sequence: tune(project.panel, project.sequence, field.id, parseValue(field, text)) }
}

/** The project that SOURCE and the options describe. Only a project or a picture brings content. */
export async function load(
  path: string | undefined,
  options: SourceOptions,
): Promise<{ project: Project; assumptions: Assumption[] }> {
  const panel = builtInPanel(options.panel ?? DEFAULT_PANEL)
  const source = path === undefined ? undefined : await read(path, panel, options)
  if (options.panel === undefined && source?.kind !== 'project')
    say(`No --panel was given, so ${DEFAULT_PANEL} is assumed.`)

  let project: Project = { ...newProject(panel), content: { kind: 'none' } }
  if (source?.kind === 'project') project = options.panel ? withPanel(source.project, panel) : source.project
  if (source?.kind === 'sequence') project = withImport(project, source.sequence)
  if (source?.kind === 'picture') project.content = { kind: 'picture', name: path ?? '', rows: source.rows }
  return {
    project: (options.set ?? []).reduce(withSetting, project),
    assumptions: source?.kind === 'sequence' ? source.assumptions : [],
  }
}

/** The pictures to draw after the init, in order: those named, or else the project's own. */
export async function loadPictures({ panel, content }: Project, options: PictureOptions): Promise<Bitmap[]> {
  const contents: Content[] = options.pattern ? [{ kind: 'pattern', name: options.pattern }] : []
  for (const name of options.image ?? []) {
    const source = await read(name, panel)
    if (source.kind !== 'picture')
      throw new StudioError('bad-input', `${name} is not a picture.`, 'Give --image a PNG or PBM file.')
    contents.push({ kind: 'picture', name, rows: source.rows })
  }
  return (contents.length ? contents : [content]).flatMap((each) => pictureOf(each, panel) ?? [])
}
