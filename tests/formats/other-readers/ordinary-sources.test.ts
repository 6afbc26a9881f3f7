import { describe, expect, it } from 'vitest'
import { refusal } from '../open'
import { sent, told } from './read'

describe('telling the formats apart', () => {
  it('leaves C that starts with an enum to the C reader', async () => {
    expect(await sent('enum { A, B }; void init() { write_cmd(0xAE + B); }')).toBe('AF')
    expect(await sent('AE D5 80 ; as init(); sends them')).toBe('AE D5 80')
  })

  it.each(['void init() { \x1b[01;31m\x1b[Kwrite_cmd\x1b[m(0xAE); }', '\x1b[32mcmd\x1b[0m AE'])(
    'passes over colour codes in %j',
    async (text) => expect(await sent(text)).toBe('AE'),
  )

  it('tells that steps have no use for --entry or -D', async () => {
    expect(await told('cmd AE', { entry: 'init', defines: { N: '1' } })).toMatch(
      /--entry init has no use.*\n-D N/,
    )
  })
})

describe('a register table with its columns in another order', () => {
  it.each([
    'Data\tI2C Address\n0x00\t6100h\n0x18\t4200h',
    'Name,Value,Address\n"page, first",00,6100\ngain,18,4200',
    '| No. | Address | Name | Data |\n|--|--|--|--|\n| 1 | 6100h | page | 0x00 |\n| 2 | 4200h | AB | 0x18 |',
    '0x00 0x6100\n0x18 0x4200',
  ])('reads %j', async (table) => expect(await sent(table)).toBe('reg 6100 00 reg 4200 18'))

  it('refuses a row that lacks its address', async () => {
    expect((await refusal('Value,Address\n0x00,6100h\n0x01,6101h\n0x18,')).message).toContain('line 4')
  })
})

describe('a loop that does not end', () => {
  it.each([
    'void init() { write_cmd(1);\nfor (int i = 0; i < 8; i--) n++; }',
    'def init(): \n  while 2 > 1: n = 1\ninit()',
    '#!/bin/sh\nwhile [ 1 -lt 2 ]; do n=1; done',
  ])('is refused at its own line, at a tenth of the limit: %j', async (text) => {
    expect((await refusal(text)).message).toMatch(/line 2: This loop is past the limit of 500,000/)
  })

  it('is not what a long counting wait is', async () => {
    const waits = 'long i; for (i = 0; i < 9000000; i++) __NOP(); long n = 9000000; while (n--);'
    expect(await sent(`void init() { ${waits} write_cmd(i / 1000000); write_cmd(n + 2); }`)).toBe('09 01')
  })
})

describe('a Python writer that alters its byte', () => {
  const driver = (body: string) => `def write_cmd(c):\n  ${body}\ndef init():\n  write_cmd(0xAE)\n`
  it('is followed to the bus', async () => {
    expect(await sent(driver('i2c.writeto(0x3C, bytes([0, c ^ 0xFF]))'))).toBe('51')
  })

  it.each(['port.out(c ^ 0xFF)', 'port.out(TURNED[c])'])(
    'is told where %s cannot be followed',
    async (body) => {
      expect(await told(driver(body))).toContain('It works on its bytes')
    },
  )
})
