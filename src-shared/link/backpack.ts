export const BACKPACK_NAMES = ['common', 'lcdproc', 'mjkdz'] as const
export type BackpackName = (typeof BACKPACK_NAMES)[number]

/** Where a PCF8574 board has the panel's lines, as bits of the byte that it is sent. */
export interface Backpack {
  label: string
  registerSelect: number
  readWrite: number
  enable: number
  /** The bits that turn a backlight on. The OLED has none, but an LCD on the same board then lights too. */
  light: number
  /** The bit of DB4. DB5 to DB7 follow it. */
  dataShift: number
}

export const BACKPACKS: Record<BackpackName, Backpack> = {
  common: {
    label: 'Common (YwRobot, DFRobot)',
    registerSelect: 0x01,
    readWrite: 0x02,
    enable: 0x04,
    light: 0x08,
    dataShift: 4,
  },
  lcdproc: {
    label: 'LCDproc, LCDXIO',
    registerSelect: 0x10,
    readWrite: 0x20,
    enable: 0x40,
    light: 0,
    dataShift: 0,
  },
  mjkdz: { label: 'mjkdz', registerSelect: 0x40, readWrite: 0x20, enable: 0x10, light: 0, dataShift: 0 },
}

/** RS must be steady before E rises, so it goes first. The panel takes each nibble as E falls. */
export function backpackBytes(board: Backpack, isData: boolean, nibbles: readonly number[]): number[] {
  const resting = board.light | (isData ? board.registerSelect : 0)
  return [
    resting,
    ...nibbles.flatMap((nibble) => {
      const lines = resting | (nibble << board.dataShift)
      return [lines | board.enable, lines]
    }),
  ]
}
