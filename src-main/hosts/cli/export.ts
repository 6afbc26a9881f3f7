import { writerOf } from '../../formats/sequences/registry'
import { load, type SourceOptions } from './load'
import { emit, printJson } from './output'

export async function exportSequence(
  source: string | undefined,
  options: SourceOptions & { format: string; output?: string },
): Promise<void> {
  const writer = writerOf(options.format)
  const { project, assumptions } = await load(source, options)
  const text = writer.write(project.sequence, project.panel)
  if (options.json && options.output === undefined) printJson({ format: options.format, text, assumptions })
  else await emit(text, options.output)
}
