import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { ARDUINO_CORE } from '../support/programs'

const CORE = join(ARDUINO_CORE, 'cores/arduino')
const [WIRE, SPI] = [join(ARDUINO_CORE, 'libraries/Wire/src'), join(ARDUINO_CORE, 'libraries/SPI/src')]
const UNO = [
  ...[
    '-mmcu=atmega328p',
    '-DF_CPU=16000000L',
    '-DARDUINO=10807',
    '-Os',
    '-ffunction-sections',
    '-fdata-sections',
  ],
  ...[CORE, WIRE, SPI, join(ARDUINO_CORE, 'variants/standard')].flatMap((folder) => ['-I', folder]),
]
const CPP = ['-std=gnu++11', '-fno-exceptions', '-fno-threadsafe-statics']

/** Builds sketches for an Uno in `cwd`, against the parts of the core that Wire and SPI need. */
export class UnoBuilder {
  constructor(
    private readonly gcc: string,
    private readonly cwd: string,
  ) {
    const c = [
      ...['wiring.c', 'wiring_digital.c', 'hooks.c'].map((name) => join(CORE, name)),
      join(WIRE, 'utility/twi.c'),
    ]
    const cpp = [
      ...['main.cpp', 'Print.cpp', 'abi.cpp'].map((name) => join(CORE, name)),
      join(WIRE, 'Wire.cpp'),
      join(SPI, 'SPI.cpp'),
    ]
    this.run('gcc', [...UNO, '-w', '-c', ...c])
    this.run('g++', [...UNO, ...CPP, '-w', '-c', ...cpp])
    const objects = [...c, ...cpp].map((path) => path.replace(/.*\/(\w+)\.\w+$/, '$1.o'))
    this.run('ar', ['rcs', 'core.a', ...objects])
  }

  build(sketch: string): { intelHex: string; ramBytes: number } {
    writeFileSync(join(this.cwd, 'sketch.cpp'), sketch)
    const strict = ['-Wall', '-Wextra', '-Werror']
    this.run('g++', [
      ...UNO,
      ...CPP,
      ...strict,
      '-Wl,--gc-sections',
      'sketch.cpp',
      'core.a',
      '-o',
      'sketch.elf',
    ])
    this.run('objcopy', ['-O', 'ihex', 'sketch.elf', 'sketch.hex'])
    const [, data = 0, bss = 0] = this.run('size', ['sketch.elf']).match(/\d+/g)!.map(Number)
    return { intelHex: readFileSync(join(this.cwd, 'sketch.hex'), 'utf8'), ramBytes: data + bss }
  }

  private run(tool: string, args: string[]): string {
    return execFileSync(join(dirname(this.gcc), `avr-${tool}`), args, { cwd: this.cwd, encoding: 'utf8' })
  }
}
