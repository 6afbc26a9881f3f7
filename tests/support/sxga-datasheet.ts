const hex = (value: number) => value.toString(16).toUpperCase().padStart(2, '0')

/** The nine writes into the MIPI receiver, from section 3.6 of the SXGA037HW01C datasheet. */
export const DSI_WRITES = [
  [0x008, 0x03],
  [0x010, 0x07],
  [0x310, 0x0f],
  [0x314, 0x02],
  [0x400, 0x01],
  [0x404, 0x00],
  [0x408, 0x11],
  [0x004, 0x00],
  [0x004, 0x01],
] as const

/** Its 76 power-up writes, each as an address and a value in hex. */
export const POWER_UP = [
  ...DSI_WRITES.flatMap(([address, value]) => [
    '6100 00',
    `4200 ${hex(address & 0xff)}`,
    `4201 ${hex(address >> 8)}`,
    `4100 ${hex(value)}`,
    '4101 00',
    '4102 00',
    '4103 00',
    '6100 70',
  ]),
  ...['6100 00', '3D02 50', '2A03 14', '3B01 0C'],
]
