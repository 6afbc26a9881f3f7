import { cWriter } from './c-writer'
import { arduinoWriter } from './character-writers/arduino'
import { characterCWriter } from './character-writers/c'
import { micropythonWriter } from './character-writers/micropython'
import type { FamilyWriters, Named } from './format'
import { registerCWriter } from './register-c'
import { stepsWriter } from './steps'

/** In the order in which the window offers them. */
export const WRITERS: readonly (Named & { writers: FamilyWriters })[] = [
  {
    name: 'steps',
    title: 'Plain steps',
    writers: { graphic: stepsWriter, character: stepsWriter, micro: stepsWriter },
  },
  {
    name: 'c',
    title: 'Portable C',
    writers: { graphic: cWriter, character: characterCWriter, micro: registerCWriter },
  },
  { name: 'arduino', title: 'Arduino sketch', writers: { character: arduinoWriter } },
  { name: 'micropython', title: 'MicroPython', writers: { character: micropythonWriter } },
]
