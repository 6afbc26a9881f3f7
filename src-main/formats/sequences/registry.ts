import { StudioError } from '@shared/errors'
import { alternatives } from '@shared/words'
import { cReader } from './c-reader'
import { cWriter } from './c-writer'
import type { ImportedSequence, ReadOptions, SequenceFormat, SequenceWriter } from './format'
import { hexFormat } from './hex'
import { stepsFormat } from './steps'

/** In the order in which they are tried on a source. */
export const SEQUENCE_FORMATS: readonly SequenceFormat[] = [
  stepsFormat,
  hexFormat,
  { name: 'c', title: 'Portable C', reader: cReader, writer: cWriter },
]

export function writerOf(name: string): SequenceWriter {
  const writable = SEQUENCE_FORMATS.filter(({ writer }) => writer)
  const writer = writable.find((format) => format.name === name.toLowerCase())?.writer
  if (writer) return writer
  const names = alternatives(writable.map((format) => format.name))
  throw new StudioError('bad-value', `There is no export format "${name}".`, `Use ${names}.`)
}

export async function readSequence(text: string, options: ReadOptions): Promise<ImportedSequence> {
  const reader = SEQUENCE_FORMATS.find((format) => format.reader?.recognises(text))?.reader
  if (reader) return reader.read(text, options)
  throw new StudioError(
    'bad-input',
    text.trim() ? 'No init sequence was found in this.' : 'There is nothing in this.',
    'Give C code, hex bytes, a .steps file, a project, or a PNG or PBM picture.',
  )
}
