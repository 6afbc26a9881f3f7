// Command bytes as people paste them: `AE D5 80`, `0xAE, 0xD5`, `AEh`, `\xAE\xD5` or `AED580`.

import { StudioError, located } from '@shared/errors'
import { hexBytes } from '@shared/hex'
import { LIMITS } from '@shared/limits'
import { cmd, hasBytes, oneLine, type Step } from '@shared/sequence/steps'
import { quoted, tooLong } from '@shared/sequence/steps-reader'
import { cReader } from './c-reader'
import type { ImportedSequence, ReadOptions, SequenceReader } from './format'
import { unusedOptions } from './script/source-notes'

interface Line {
  line: number
  words: string[]
  comment: string
  /** Bytes that a semicolon made into a comment, as it does in assembler. */
  hidesBytes: boolean
}

const MARKED_HEX = /^(?:0x|\\x|\$)([\da-f]{1,2})u?$|^0?([\da-f]{1,2})h$/i
const BARE_HEX = /^(?:[\da-f]|(?:[\da-f]{2})+)$/i
const BINARY = /^0b[01]{1,8}$/i
const I2C_ADDRESSES = [0x3c, 0x3d, 0x78, 0x7a]

const isByteLike = (word: string): boolean => MARKED_HEX.test(word) || BARE_HEX.test(word)

function wordsOf(code: string): string[] {
  return code.replace(/\bb(?=["'])/g, '').match(/\\?[^\s,{}[\]"'\\]+/g) ?? []
}

/** An unclosed block comment is left in place, to be refused as a word. */
function splitLines(text: string): Line[] {
  const inLineComments = text
    .replaceAll('\0', '\ufffd')
    .replace(/(?:\/\/|#).*|\/\*([^]*?)(\*\/|$)/g, (whole, body: string | undefined, end: string) => {
      if (body === undefined || !end) return whole
      return body.includes('\n') ? body.replace(/[^\n]/g, '') : `\0${body}\0`
    })
  const lines: Line[] = []
  for (const [index, written] of inLineComments.split('\n').entries()) {
    if (!written.trim()) continue
    if (lines.length === LIMITS.sequenceSteps) throw located(`line ${index + 1}`, tooLong())
    const parts = written.split('\0')
    const outside = parts.filter((_, index) => index % 2 === 0).join(' ')
    const [, code = '', mark, trailing = ''] = /^(.*?)(?:(\/\/|#|;)(.*))?$/s.exec(outside) ?? []
    const hidden = mark === ';' ? wordsOf(trailing.replaceAll(';', ' ')) : []
    lines.push({
      line: index + 1,
      words: wordsOf(code),
      comment: oneLine([...parts.filter((_, index) => index % 2 === 1), trailing].join(' ')),
      hidesBytes: hidden.length > 0 && hidden.every(isByteLike),
    })
  }
  return lines
}

function read(text: string, options: ReadOptions): ImportedSequence {
  const lines = splitLines(text)
  const hasWord = (test: (word: string) => boolean): boolean => lines.some(({ words }) => words.some(test))
  const marksHex = hasWord((word) => MARKED_HEX.test(word))
  const partsBytes = hasWord((word) => word.length <= 2)
  const assumptions = unusedOptions(options)
  const assume = (line: number, message: string): void => void assumptions.push({ line, message })

  const bytesOf = (word: string, line: number): number[] => {
    const marked = MARKED_HEX.exec(word)
    if (marked) return [parseInt(marked[1] ?? marked[2] ?? '', 16)]
    if (BINARY.test(word) && (marksHex || word.length === 10)) return [Number(word)]
    if (marksHex && /^(0|[1-9]\d*)$/.test(word) && Number(word) <= 0xff) {
      if (Number(word) > 9) assume(line, `${word} is taken as decimal, since other bytes are marked as hex.`)
      return [Number(word)]
    }
    if (!BARE_HEX.test(word) || (marksHex && word.length > 2)) {
      const hint = word.startsWith('/*')
        ? 'Close the comment with */.'
        : 'Write hex from 00 to FF, and put // or # before a comment.'
      throw new StudioError('bad-input', `line ${line}: ${quoted(word)} is not a byte.`, hint)
    }
    if (word.length > 2 && partsBytes)
      assume(line, `${quoted(word)} is taken as ${word.length / 2} bytes. If it is an offset, remove it.`)
    return (word.match(/..?/g) ?? []).map((digits) => parseInt(digits, 16))
  }

  let byteCount = 0
  const init = lines.flatMap(({ line, words, comment, hidesBytes }): Step[] => {
    const bytes = words.flatMap((word) => bytesOf(word, line))
    if (hidesBytes) assume(line, 'What follows ; is taken as a comment. Part bytes with spaces or commas.')
    byteCount += bytes.length
    if (byteCount > LIMITS.sequenceSteps) throw located(`line ${line}`, tooLong())
    if (!bytes.length) return comment ? [{ kind: 'note', comment, line }] : []
    return [{ ...cmd(), bytes, line, ...(comment && { comment }) }]
  })
  const commands = init.filter(hasBytes)
  const [first = 0, second] = commands.slice(0, 2).flatMap(({ bytes }) => bytes)
  if (I2C_ADDRESSES.includes(first) && (second === 0x00 || second === 0x80)) {
    const message = `${hexBytes([first, second])} is taken as commands. If it is an I²C address and control byte, remove it.`
    assume(commands[0]?.line ?? 1, message)
  }
  return { sequence: { init, draw: null }, assumptions }
}

export const hexReader: SequenceReader = {
  recognises(text) {
    const start = text.slice(0, 20_000)
    const words = splitLines(start).flatMap((line) => line.words)
    const bytes = words.filter(isByteLike)
    // A semicolon hides the rest of its line, which in C is more code.
    if (bytes.length < words.length && cReader.recognises(start)) return false
    return bytes.length > words.length / 2 && !words.some((word) => /[=(]/.test(word))
  },
  read,
}
