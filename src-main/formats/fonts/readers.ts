import { decodeText } from '../text'
import type { FontOptions, FontReader, ReadFont } from './format'

export const FONT_READERS: readonly FontReader[] = []

export async function readFont(bytes: Buffer, options: FontOptions): Promise<ReadFont | undefined> {
  const text = (): string => decodeText(bytes)
  return FONT_READERS.find((reader) => reader.recognises(bytes, text))?.read(bytes, text, options)
}
