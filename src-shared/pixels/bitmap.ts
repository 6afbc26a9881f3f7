export interface Size {
  width: number
  height: number
}

/** One byte a dot, row after row; 1 is lit. */
export interface Bitmap extends Size {
  dots: Uint8Array
}

export function bitmapFrom({ width, height }: Size, isLit: (x: number, y: number) => boolean): Bitmap {
  const dots = new Uint8Array(width * height)
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) if (isLit(x, y)) dots[y * width + x] = 1
  return { width, height, dots }
}

export function isLit({ width, height, dots }: Bitmap, x: number, y: number): boolean {
  return x >= 0 && x < width && y >= 0 && y < height && dots[y * width + x] === 1
}

export function litShare({ dots }: Bitmap): number {
  return dots.reduce((sum, dot) => sum + dot, 0) / dots.length
}

/** Pads with dark dots or crops, equally on both sides. */
export function centred(bitmap: Bitmap, size: Size): Bitmap {
  const left = (size.width - bitmap.width) >> 1
  const top = (size.height - bitmap.height) >> 1
  return bitmapFrom(size, (x, y) => isLit(bitmap, x - left, y - top))
}

/** Text art: `#` is lit and `.` dark. */
export function toRows({ width, height, dots }: Bitmap): string[] {
  return Array.from({ length: height }, (_, y) => {
    let row = ''
    for (let x = 0; x < width; x++) row += dots[y * width + x] ? '#' : '.'
    return row
  })
}

export function fromRows(rows: readonly string[]): Bitmap {
  return bitmapFrom({ width: rows[0]?.length ?? 0, height: rows.length }, (x, y) => rows[y]?.[x] === '#')
}

export function pageCount({ height }: Size): number {
  return Math.ceil(height / 8)
}

/** Display RAM's packing: for each band of eight rows, one byte a column with bit 0 on top. */
export function toPages(bitmap: Bitmap): number[][] {
  const { width, dots } = bitmap
  const pages = Array.from({ length: pageCount(bitmap) }, () => new Array<number>(width).fill(0))
  for (let y = 0; y < bitmap.height; y++) {
    const page = pages[y >> 3] ?? []
    for (let x = 0; x < width; x++) page[x] = (page[x] ?? 0) | ((dots[y * width + x] ?? 0) << (y & 7))
  }
  return pages
}
