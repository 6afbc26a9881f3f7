import { cReader } from './c-reader'
import { devicetreeReader } from './config-readers/devicetree'
import { esphomeReader } from './config-readers/esphome'
import type { Named, SequenceReader } from './format'
import { hexReader } from './hex'
import { jsonReader } from './json-reader'
import { pythonReader } from './python-reader'
import { registerTableReader } from './register-table'
import { shellReader } from './shell-reader'
import { stepsReader } from './steps'

/** In the order in which they are tried on a source: those with the surest signs come first. */
export const READERS: readonly (Named & { reader: SequenceReader })[] = [
  { name: 'json', title: 'JSON', reader: jsonReader },
  { name: 'esphome', title: 'ESPHome YAML', reader: esphomeReader },
  { name: 'devicetree', title: 'Linux and Zephyr devicetree', reader: devicetreeReader },
  { name: 'i2c-tools', title: 'Shell script with i2c-tools', reader: shellReader },
  { name: 'python', title: 'Python, MicroPython and CircuitPython', reader: pythonReader },
  { name: 'steps', title: 'Plain steps', reader: stepsReader },
  { name: 'register-table', title: 'Address and value table', reader: registerTableReader },
  { name: 'hex', title: 'Hex bytes', reader: hexReader },
  { name: 'c', title: 'C, C++ and Arduino', reader: cReader },
]
