import { describe, expect, it } from 'vitest'
import { decodeText } from '@main/formats/text'

const TEXT = 'cmd AE # für 25 °C\ncmd AF\n'
const utf16 = (text: string) => Buffer.from(text, 'utf16le')

describe('text', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16 LE with a mark', utf16(`\ufeff${TEXT}`)],
    ['UTF-16 BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
    ['UTF-16 LE without one', utf16(TEXT)],
    ['UTF-16 BE without one', utf16(TEXT).swap16()],
    ['Latin-1', Buffer.from(TEXT, 'latin1')],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
    ['a closing Ctrl+Z', Buffer.from(`${TEXT}\x1a`)],
    ['no-break and zero-width spaces', Buffer.from(TEXT.replaceAll(' ', '\u00a0\u200b'))],
  ])('decodes %s', (_, bytes) => {
    expect(decodeText(bytes)).toBe(TEXT)
  })

  it('decodes GBK, whose second bytes may look like a backslash', () => {
    expect(decodeText(Buffer.from('2f2fb9d8b1d5cfd4cabed55c0a78', 'hex'))).toBe('//关闭显示誠\nx')
  })

  it('keeps UTF-8 that has one damaged byte', () => {
    expect(decodeText(Buffer.concat([Buffer.from(TEXT), Buffer.of(0xff)]))).toBe(`${TEXT}\ufffd`)
  })

  it('takes 16 MB and refuses one byte more', () => {
    expect(decodeText(Buffer.alloc(2 ** 24, 'a'))).toHaveLength(2 ** 24)
    expect(() => decodeText(Buffer.alloc(2 ** 24 + 1, 'a'))).toThrow('limit of 16 MB')
  })
})
