// An image for each library. The user's name for it goes out only as an identifier.

import { hex } from '@shared/hex'
import { dotsOf, frameOf, sizeOf, type Artwork } from '@shared/images/image'
import type { ImageTarget } from '@shared/images/targets'
import { toRows } from '@shared/pixels/bitmap'
import { PACKINGS, pack, packedLength, type PackingName } from '@shared/pixels/packings'
import { counted } from '@shared/words'
import { headerFile, inRows } from '../fonts/firmware/c-text'
import { INDENT, byteList, comment, indented } from '../sequences/c-writer/syntax'
import { Identifiers } from '../sequences/character-writers/identifiers'
import { signatureOf } from './arrays/hints'
import { greyPng } from './original'

export interface WrittenImage {
  /** For its file, without the extension. */
  stem: string
  extension: string
  data: string | Uint8Array
  dataBytes: number | null
  losses: string[]
}

/** What the code for any library is made from. */
interface Packed {
  name: string
  width: number
  height: number
  frames: number[][]
  millis: number[]
  isAnimated: boolean
  heading: string[]
}

/** On AVR the libraries read a constant bitmap from flash, so it must be there. */
const IN_FLASH = [
  '#ifdef __AVR__',
  '#include <avr/pgmspace.h>',
  '#endif',
  '#ifndef PROGMEM',
  '#define PROGMEM',
  '#endif',
]
const PBM_LINE = /.{1,70}/g

function identifierOf(name: string): string {
  const word = new Identifiers().from(/[\p{L}\d]/u.test(name) ? name : 'image')
  return /^\d/.test(word) ? `image_${word}` : word
}

const byteRows = (bytes: number[]): string[] => inRows(bytes).map((row) => `${INDENT}${byteList(row)},`)
const timeRows = (millis: number[]): string[] => inRows(millis).map((row) => `${INDENT}${row.join(', ')},`)

function delayTable({ name, millis, isAnimated }: Packed): string[] {
  return isAnimated
    ? ['', `static const unsigned short ${name}_delays_ms[] = {`, ...timeRows(millis), '};']
    : []
}

function cHeader(packed: Packed, ending: string, use: (array: string, macro: string) => string): string {
  const { name, width, height, frames, isAnimated } = packed
  const [array, macro] = [`${name}_${ending}`, name.toUpperCase()]
  const inFlash = ending === 'bitmap'
  const bounds = `${isAnimated ? `[${macro}_FRAMES]` : ''}[${frames[0]?.length}]`
  const heading = [...packed.heading, use(isAnimated ? `${array}[frame]` : array, macro)]
  return headerFile([...heading.map(comment), ''], array, [
    ...(inFlash ? [...IN_FLASH, ''] : []),
    `#define ${macro}_WIDTH ${width}`,
    `#define ${macro}_HEIGHT ${height}`,
    ...(isAnimated ? [`#define ${macro}_FRAMES ${frames.length}`] : []),
    '',
    `static const unsigned char ${array}${bounds}${inFlash ? ' PROGMEM' : ''} = {`,
    ...frames.flatMap((bytes) => (isAnimated ? indented(['{', ...byteRows(bytes), '},']) : byteRows(bytes))),
    '};',
    ...delayTable(packed),
  ])
}

/** Picture viewers want the size first and the array soon after, so the comments close the file. */
function xbm(packed: Packed): string {
  const { name, width, height, frames, isAnimated } = packed
  const bits = `${name}_bits${isAnimated ? ` + frame * ${frames[0]?.length}` : ''}`
  return [
    `#define ${name}_width ${width}`,
    `#define ${name}_height ${height}`,
    ...(isAnimated ? [`#define ${name}_frames ${frames.length}`] : []),
    ...IN_FLASH,
    // Netpbm knows the array by its first three words.
    `static unsigned char const ${name}_bits[] PROGMEM = {`,
    ...frames.flatMap(byteRows),
    '};',
    ...delayTable(packed),
    '',
    ...[...packed.heading, `u8g2.drawXBMP(x, y, ${name}_width, ${name}_height, ${bits});`].map(comment),
    '',
  ].join('\n')
}

function framebuf({ name, width, height, frames, millis, isAnimated, heading }: Packed): string {
  const macro = name.toUpperCase()
  const literal = (bytes: number[]): string[] =>
    inRows(bytes).map((row) => `${INDENT}b"${row.map((byte) => `\\x${hex(byte)}`).join('')}"`)
  const buffer = (data: string): string =>
    `framebuf.FrameBuffer(${data}, ${macro}_WIDTH, ${macro}_HEIGHT, framebuf.MONO_HLSB)`
  const use = `display.blit(${name}_${isAnimated ? 'frames[frame]' : 'image'}, x, y)`
  const body = isAnimated
    ? [
        `${macro}_DATA = (`,
        ...frames.flatMap((bytes) => indented(['bytearray(', ...literal(bytes), '),'])),
        ')',
        `${macro}_DELAYS_MS = (`,
        ...timeRows(millis),
        ')',
        '',
        `${name}_frames = [${buffer('data')} for data in ${macro}_DATA]`,
      ]
    : [
        `${macro}_DATA = bytearray(`,
        ...frames.flatMap(literal),
        ')',
        '',
        `${name}_image = ${buffer(`${macro}_DATA`)}`,
      ]
  const sizes = [`${macro}_WIDTH = ${width}`, `${macro}_HEIGHT = ${height}`]
  const remarks = [...heading, use].map((line) => `# ${line}`)
  return [...remarks, '', 'import framebuf', '', ...sizes, ...body, ''].join('\n')
}

type Writer = (artwork: Artwork, stem: string) => Omit<WrittenImage, 'stem'>

function firmware(extension: string, packing: PackingName, write: (packed: Packed) => string): Writer {
  return (artwork, name) => {
    const size = sizeOf(artwork)
    const frames = artwork.frames.map(({ rows }) => [...pack(dotsOf(rows), packing)])
    const isAnimated = frames.length > 1
    const dataBytes = frames.length * packedLength(size, packing)
    const cost = `${counted(dataBytes, 'byte')}${isAnimated ? ` in ${frames.length} frames` : ''}`
    const heading = [
      signatureOf(size, packing),
      `${cost}. A set bit is a lit dot. ${PACKINGS[packing].title}.`,
    ]
    const millis = artwork.frames.map((frame) => frame.millis)
    return {
      extension,
      data: write({ name, ...size, frames, millis, isAnimated, heading }),
      dataBytes,
      losses: [],
    }
  }
}

function picture(extension: string, write: (artwork: Artwork) => string | Uint8Array): Writer {
  return (artwork) => {
    const { length } = artwork.frames
    const losses = length > 1 ? [`The file holds only the first of ${length} frames.`] : []
    return { extension, data: write(artwork), dataBytes: null, losses }
  }
}

const WRITERS: Record<ImageTarget, Writer> = {
  'page-major': firmware('.h', 'page-major', (packed) =>
    cHeader(
      packed,
      'pages',
      (array, macro) =>
        `For each page, send ${macro}_WIDTH data bytes from ${array} + page * ${macro}_WIDTH.`,
    ),
  ),
  drawbitmap: firmware('.h', 'rows-msb', (packed) =>
    cHeader(
      packed,
      'bitmap',
      (array, macro) => `display.drawBitmap(x, y, ${array}, ${macro}_WIDTH, ${macro}_HEIGHT, 1);`,
    ),
  ),
  xbm: firmware('.xbm', 'rows-lsb', xbm),
  framebuf: firmware('.py', 'rows-msb', framebuf),
  'column-major': firmware('.h', 'column-major', (packed) =>
    cHeader(
      packed,
      'columns',
      (array) => `In vertical addressing, set a window of its size and send ${array} as data.`,
    ),
  ),
  pbm: picture('.pbm', (artwork) => {
    const bitmap = frameOf(artwork, 0)
    const digits = toRows(bitmap).map((row) => row.replaceAll('#', '0').replaceAll('.', '1'))
    return [
      'P1',
      `${bitmap.width} ${bitmap.height}`,
      ...digits.flatMap((row) => row.match(PBM_LINE) ?? []),
      '',
    ].join('\n')
  }),
  png: picture('.png', (artwork) => {
    const { width, height, dots } = frameOf(artwork, 0)
    return greyPng({ width, height, levels: dots.map((dot) => 255 * dot) })
  }),
}

export function writeImage(artwork: Artwork, target: ImageTarget): WrittenImage {
  const stem = identifierOf(artwork.name)
  return { stem, ...WRITERS[target](artwork, stem) }
}
