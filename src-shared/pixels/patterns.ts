import { bitmapFrom, type Bitmap, type Size } from './bitmap'
import { Sketch, textWidth } from './sketch'

function border(size: Size): Sketch {
  const sketch = new Sketch(size)
  sketch.outline(0, 0, size.width, size.height)
  return sketch
}

/** Rulers along the top and the left edge, with a numbered tick every 16 columns and 8 rows. */
function numbered(size: Size): Bitmap {
  const sketch = new Sketch(size)
  for (let x = 0; x < size.width; x += 2) sketch.fill(x, 0, 1, x % 16 === 0 ? 7 : x % 8 === 0 ? 2 : 1)
  for (let x = 0; x < size.width; x += 16) {
    if (x + 2 + textWidth(String(x)) <= size.width) sketch.text(String(x), x + 2, 2)
  }
  for (let y = 8; y < size.height; y += 2) sketch.fill(0, y, y % 8 === 0 ? 10 : 1, 1)
  for (let y = 8; y + 7 <= size.height; y += 8) sketch.text(String(y), 2, y + 2)
  for (let y = 8; y < size.height; y += 8) for (let x = 16; x < size.width; x += 16) sketch.fill(x, y, 1, 1)
  sketch.fill(size.width - 4, size.height - 1, 4, 1)
  sketch.fill(size.width - 1, size.height - 4, 1, 4)
  return sketch
}

function dampedWave(sketch: Sketch, left: number, top: number, width: number, height: number): void {
  const rowAt = (x: number): number => {
    const swing = Math.sin((x / width) * 7 * Math.PI) * Math.exp((-1.7 * x) / width) * 1.12
    return top + Math.round(((height - 1) / 2) * (1 - swing))
  }
  for (let x = 0; x < width; x++) {
    const [here, next] = [rowAt(x), rowAt(x + 1)]
    sketch.fill(left + x, next < here ? next + 1 : here, 1, Math.max(Math.abs(next - here), 1))
  }
}

/** Has no symmetry and touches all four edges, so that a flip or an offset shows at a glance. */
function demo(size: Size): Bitmap {
  const { width, height } = size
  const sketch = border(size)
  const margin = height >= 32 ? 4 : 3
  const label = `${width}x${height}`
  let top = height < 20 ? (height - 7) >> 1 : margin

  if (height >= 56 && width >= 100) {
    sketch.text('OLED', margin, top, 2)
    sketch.text('STUDIO', margin + textWidth('OLED', 2) + 5, top + 7)
    top += 14
  } else {
    const title = width >= textWidth('OLED STUDIO') + 2 * margin ? 'OLED STUDIO' : 'OLED'
    sketch.text(title, margin, top)
    top += 7
  }
  const labelLeft = width - margin - textWidth(label)
  if (height < 20) sketch.text(label, labelLeft, top - 6)
  else sketch.text(label, labelLeft, width >= 100 ? margin : height - margin - 5)

  const waveHeight = height - top - margin - 2
  const waveWidth = width >= 100 ? width - 2 * margin : labelLeft - margin - 2
  if (height >= 20) dampedWave(sketch, margin, top + 2, waveWidth, waveHeight)
  return sketch
}

interface Pattern {
  label: string
  draw(size: Size): Bitmap
}

export const PATTERNS = {
  demo: { label: 'Demo screen', draw: demo },
  border: { label: 'Border', draw: border },
  numbered: { label: 'Numbered rows and columns', draw: numbered },
  checkerboard: { label: 'Checkerboard', draw: (size) => bitmapFrom(size, (x, y) => (x + y) % 2 === 0) },
  'all-on': { label: 'All on', draw: (size) => bitmapFrom(size, () => true) },
} as const satisfies Record<string, Pattern>

export type PatternName = keyof typeof PATTERNS
export const PATTERN_NAMES = Object.keys(PATTERNS) as PatternName[]
