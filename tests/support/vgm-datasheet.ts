/** The 24 command bytes of `Init_IC()` in section 10.5 of the VGM128036A5W09 datasheet. RAM is cleared before the last. */
export const VGM_BYTES = [
  0xae, 0xd5, 0xc1, 0xa8, 0x23, 0xd3, 0x0e, 0x40, 0xad, 0x8b, 0x33, 0xa1, 0xc8, 0xda, 0x12, 0x81, 0xff, 0xd9,
  0x1f, 0xdb, 0x28, 0xa4, 0xa6, 0xaf,
]

const REMARKS: Record<number, string> = { 0: 'panel off', 1: 'clock', 15: 'brightness', 23: 'panel on' }

const calls = VGM_BYTES.map((byte, index) => {
  const call = `    Write_Command(0x${byte.toString(16).toUpperCase().padStart(2, '0')});`
  return REMARKS[index] ? `${call}     //${REMARKS[index]}` : call
})

/** Those bytes in the datasheet's form, with comments of our own. */
export const INIT_IC = [
  'void Init_IC()',
  '{',
  ...calls.slice(0, -1),
  '    Clear_screen();',
  calls.at(-1),
  '}',
  '',
].join('\n')
