// A Linux or Zephyr display node, read as the sequence that its driver sends.

import { StudioError } from '@shared/errors'
import type { PartialSequence } from '@shared/sequence/steps'
import { quoted } from '@shared/sequence/steps-reader'
import { Budget, refusal } from '../c-reader/place'
import type { Assumption, ImportedSequence, ReadOptions, SequenceReader } from '../format'
import { LINUX_CHIPS, linuxSequence, type LinuxChip } from '../platforms/linux'
import { ZEPHYR_CHIPS, ZEPHYR_DEFAULT_CONTRAST, zephyrSequence } from '../platforms/zephyr'
import { calculate } from '../script/arithmetic'
import { Run } from '../script/run'
import { unusedOptions } from '../script/source-notes'
import { parseDevicetree, type DeviceNode } from './devicetree-nodes'
import { checkedRecipe, chosenDisplay, withLines } from './entries'

const COMPATIBLE = /"(?:solomon|sinowealth),(\w+?)(?:fb)?(?:-i2c|-spi)?"/
const CONTRAST = 'CONFIG_SSD1306_DEFAULT_CONTRAST'
const WIRING =
  /^(compatible|reg|status|label|pwms|.*-gpios|.*-supply|spi-.*|pinctrl-.*|zephyr,.*|ready-time-ms|page-offset|reset-active-low|#.*)$/

/** The properties behind each opcode, on either platform. */
const SET_BY: Record<number, RegExp> = {
  0xa8: /multiplex-ratio|solomon,height/,
  0xd3: /(com|display)-offset/,
  0xd5: /dclk/,
  0xd8: /area-color|low-power/,
  0xd9: /prechargep/,
  0xda: /com-(seq|lrremap)/,
  0x91: /lookup-table/,
  0xa0: /segment-no-remap/,
  0xa1: /^segment-remap/,
  0xc8: /com-invdir/,
  0xa7: /inversion-on/,
}

class NodeReader {
  readonly asked = new Set<string>()

  constructor(
    readonly run: Run,
    readonly node: DeviceNode,
    private readonly macros: Map<string, string>,
  ) {}

  has(name: string): boolean {
    this.asked.add(name)
    return this.node.properties.has(name)
  }

  private calculate(text: string): number {
    this.run.spend(text.length + 1)
    const get = (name: string): number => {
      const body = this.run.given(name) ?? this.macros.get(name)
      if (body === undefined) throw this.run.leftOpen(name)
      return this.run.nested(() => this.calculate(body))
    }
    const value = calculate(text, { get })
    if (value !== undefined && value >= 0) return value
    throw this.run.refusal(`${quoted(text)} is not a number.`, 'Write it as in <64> or <0x40>.')
  }

  cells(name: string): number[] | undefined {
    const property = this.has(name) ? this.node.properties.get(name) : undefined
    if (!property) return undefined
    this.run.line = property.line
    const [, bytes] = /^\[([\da-f ]*)\]$/i.exec(property.value) ?? []
    if (bytes) return [...Buffer.from(bytes.replaceAll(' ', ''), 'hex')]
    const [, cells = ''] = /^(?:\/bits\/ ?8 ?)?<(.+)>$/.exec(property.value) ?? []
    if (!cells.trim())
      throw this.run.refusal(
        `The value of ${name} could not be read.`,
        'Write it as in <64>, and end it with a semicolon.',
      )
    return (cells.includes('(') ? [cells] : cells.trim().split(' ')).map((cell) => this.calculate(cell))
  }

  number(name: string): number | undefined {
    return this.cells(name)?.[0]
  }

  required(name: string): number {
    const value = this.number(name)
    if (value !== undefined) return value
    throw refusal(
      this.node,
      `Zephyr requires ${name}, and this node has none.`,
      'Add it, or give the file that has the whole node.',
    )
  }
}

function readLinux(reader: NodeReader, chip: LinuxChip): PartialSequence {
  const { run, node } = reader
  const number = (name: string): number | undefined => reader.number(`solomon,${name}`)
  const has = (name: string): boolean => reader.has(`solomon,${name}`)
  const side = (name: 'width' | 'height'): number => {
    const stated = number(name)
    run.line = node.line
    if (stated === undefined)
      run.assume(`There is no solomon,${name}, and its default differs between kernels. Add it to the node.`)
    const value = stated ?? Number(run.given(name))
    if (!Number.isInteger(value)) throw run.leftOpen(name)
    run.noteSize(name, value)
    return value
  }
  const table = node.properties.get('solomon,lookup-table')
  const lookupTable = reader.cells('solomon,lookup-table')
  if (
    table &&
    (table.value.startsWith('<') || lookupTable?.length !== 4 || lookupTable.some((value) => value > 0xff))
  )
    throw refusal(table, 'The lookup table is not four bytes.', 'Write it as /bits/ 8 <63 63 63 63>.')
  if (!has('page-offset'))
    run.assume('There is no solomon,page-offset, so the driver starts at page 1.', node.line)
  if (has('area-color-enable'))
    run.assume(
      "Area colour is sent as the fbdev driver sends it. The DRM driver's byte may differ.",
      node.line,
    )
  return linuxSequence({
    chip,
    height: side('height'),
    width: side('width'),
    pageOffset: number('page-offset'),
    colOffset: number('col-offset'),
    comOffset: number('com-offset'),
    segmentNoRemap: has('segment-no-remap'),
    comInvdir: has('com-invdir'),
    comSeq: has('com-seq'),
    comLrremap: has('com-lrremap'),
    prechargep1: number('prechargep1'),
    prechargep2: number('prechargep2'),
    dclkDiv: number('dclk-div'),
    dclkFrq: number('dclk-frq'),
    lookupTable,
    areaColorEnable: has('area-color-enable'),
    lowPower: has('low-power'),
    hasReset: reader.has('reset-gpios'),
  })
}

function readZephyr(reader: NodeReader, stated: string): { chip: string; sequence: PartialSequence } {
  const { run, node } = reader
  const isSh1106 = run.defined('CONFIG_SSD1306_SH1106_COMPATIBLE')
  const named = [node.name, ...node.labels].some((name) => /sh1106/i.test(name))
  // Older releases gave both chips one compatible string, and chose between them in Kconfig.
  if (stated === 'ssd1306' && named && isSh1106 === undefined) {
    run.line = node.line
    throw run.leftOpen('CONFIG_SSD1306_SH1106_COMPATIBLE', ['y', 'n'])
  }
  const chip = /^[y1]/.test(isSh1106 ?? '') ? 'sh1106' : ZEPHYR_CHIPS.find((each) => each === stated)
  if (!chip)
    throw refusal(
      node,
      `Zephyr's driver for the ${stated} is not one that can be read.`,
      'Give a node of an SSD1306, SSD1309 or SH1106.',
    )
  const given = run.defined(CONTRAST)
  const contrast = Number(given ?? ZEPHYR_DEFAULT_CONTRAST)
  if (!Number.isInteger(contrast) || contrast >>> 8)
    throw refusal(node, `${CONTRAST} is not a byte.`, 'Use 0 to 255.')
  if (given === undefined)
    run.assume(
      `The contrast is set in Kconfig, and is taken as ${contrast}. Change it with -D ${CONTRAST}=VALUE.`,
      node.line,
    )
  const [width, height] = [reader.required('width'), reader.required('height')]
  run.noteSize('width', width)
  run.noteSize('height', height)
  const sequence = zephyrSequence({
    chip,
    width,
    height,
    contrast,
    multiplexRatio: reader.required('multiplex-ratio'),
    displayOffset: reader.required('display-offset'),
    segmentOffset: reader.required('segment-offset'),
    prechargep: reader.required('prechargep'),
    segmentRemap: reader.has('segment-remap'),
    comInvdir: reader.has('com-invdir'),
    comSequential: reader.has('com-sequential'),
    inversionOn: reader.has('inversion-on'),
    useInternalIref: reader.has('use-internal-iref'),
    hasReset: reader.has('reset-gpios'),
  })
  return { chip, sequence }
}

function remarks({ node, asked }: NodeReader, text: string): Assumption[] {
  const notes = [...node.properties].slice(0, 100).flatMap(([name, { line, isConditional }]) => {
    if (!asked.has(name))
      return WIRING.test(name)
        ? []
        : [{ line, message: `The driver has no use for ${quoted(name)}. It was left out.` }]
    return isConditional ? [{ line, message: `${name} stands inside an #if, and is taken to apply.` }] : []
  })
  const overrides = text.includes('__overrides__')
    ? [{ line: null, message: "The overlay's parameters are taken as not given." }]
    : []
  return [...notes, ...overrides]
}

function read(text: string, options: ReadOptions): ImportedSequence {
  const { nodes, macros } = parseDevicetree(text)
  const displays = nodes.flatMap((node) => {
    const chip = COMPATIBLE.exec(node.properties.get('compatible')?.value ?? '')?.[1]
    return chip ? [{ name: node.labels[0] ?? node.name, node, chip }] : []
  })
  if (!displays.length)
    throw new StudioError(
      'bad-input',
      'No display node was found in this devicetree.',
      'Check its semicolons and braces.',
    )
  const { node, chip: stated } = chosenDisplay(displays, options.entry)
  const run = new Run({ options, budget: new Budget(), comments: new Map() })
  const reader = new NodeReader(run, node, macros)
  if (node.properties.has('buswidth'))
    throw refusal(
      node,
      'This node is for the fbtft driver, whose init is in its C source.',
      'Import fb_ssd1306.c or its sibling instead.',
    )
  const isZephyr = ['multiplex-ratio', 'prechargep', 'segment-offset', 'width'].some((name) =>
    node.properties.has(name),
  )
  if (!isZephyr && !Object.hasOwn(LINUX_CHIPS, stated))
    throw refusal(
      node,
      `The ${stated} is not a chip that can be read.`,
      'Give a node of an SSD1305, SSD1306, SSD1309 or SH1106.',
    )
  const { chip, sequence } = isZephyr
    ? readZephyr(reader, stated)
    : { chip: stated, sequence: readLinux(reader, stated as LinuxChip) }
  const lineOf = (opcode: number): number | undefined =>
    [...node.properties].find(([name]) => SET_BY[opcode]?.test(name))?.[1].line
  return {
    sequence: withLines(checkedRecipe(sequence, node.line), lineOf, node.line),
    assumptions: [
      ...run.assumptions.list(),
      ...remarks(reader, text),
      ...unusedOptions({ defines: options.defines }, run.used),
    ],
    hints: { ...run.size, controller: chip },
  }
}

export const devicetreeReader: SequenceReader = {
  // A kernel driver's match table writes `.compatible`, and ends it with a comma.
  recognises: (text) =>
    /(^|[{;])[ \t]{0,80}compatible\s{0,9}=[^;\n]{0,200}"(solomon|sinowealth),[^;]{0,200};/m.test(text),
  read,
}
