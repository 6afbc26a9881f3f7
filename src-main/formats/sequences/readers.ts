import { cReader } from './c-reader'
import type { Named, SequenceReader } from './format'
import { hexReader } from './hex'
import { stepsReader } from './steps'

/** In the order in which they are tried on a source. */
export const READERS: readonly (Named & { reader: SequenceReader })[] = [
  { name: 'steps', title: 'Plain steps', reader: stepsReader },
  { name: 'hex', title: 'Hex bytes', reader: hexReader },
  { name: 'c', title: 'C, C++ and Arduino', reader: cReader },
]
