import type { Welcome } from '@shared/contract/state'
import { StudioError } from '@shared/errors'
import type { Panel } from '@shared/panels/schema'
import { alternatives } from '@shared/words'
import { cReader } from './c-reader'
import { cWriter } from './c-writer'
import { arduinoWriter } from './character-writers/arduino'
import { characterCWriter } from './character-writers/c'
import { micropythonWriter } from './character-writers/micropython'
import type { ImportedSequence, ReadOptions, SequenceFormat, SequenceWriter } from './format'
import { hexFormat } from './hex'
import { registerCWriter } from './register-c'
import { stepsFormat } from './steps'

/** In the order in which they are tried on a source. */
export const SEQUENCE_FORMATS: readonly SequenceFormat[] = [
  stepsFormat,
  hexFormat,
  {
    name: 'c',
    title: 'Portable C',
    reader: cReader,
    writers: { graphic: cWriter, character: characterCWriter, micro: registerCWriter },
  },
  { name: 'arduino', title: 'Arduino sketch', writers: { character: arduinoWriter } },
  { name: 'micropython', title: 'MicroPython', writers: { character: micropythonWriter } },
]

export function exportFormats(): Welcome['exportFormats'] {
  return SEQUENCE_FORMATS.flatMap(({ name, title, writers }) =>
    writers ? [{ name, title, families: Object.keys(writers) as Panel['family'][] }] : [],
  )
}

export function writerOf(name: string, panel: Panel): SequenceWriter {
  const format = SEQUENCE_FORMATS.find((each) => each.name === name.toLowerCase())
  const writer: SequenceWriter | undefined = format?.writers?.[panel.family]
  if (writer) return writer
  const names = exportFormats().flatMap((each) => (each.families.includes(panel.family) ? [each.name] : []))
  const where = format?.writers ? ` for the ${panel.name}` : ''
  throw new StudioError(
    'bad-value',
    `There is no export format "${name}"${where}.`,
    `Use ${alternatives(names)}.`,
  )
}

export async function readSequence(text: string, options: ReadOptions): Promise<ImportedSequence> {
  const reader = SEQUENCE_FORMATS.find((format) => format.reader?.recognises(text))?.reader
  if (reader) return reader.read(text, options)
  throw new StudioError(
    'bad-input',
    text.trim() ? 'No init sequence was found in this.' : 'There is nothing in this.',
    'Give C code, hex bytes, glyph arrays, a .steps file, a project, or a PNG or PBM picture.',
  )
}
