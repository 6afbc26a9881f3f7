import { bitmapFrom, type Bitmap, type Size } from './bitmap'

/** One byte a pixel, from black at 0 to white at 255. */
export interface GreyPicture extends Size {
  levels: Uint8Array
}

/** Shrinks a picture until it fits, keeping its shape, and lights each dot whose area is more light than dark. */
export function fitPicture(picture: GreyPicture, room: Size): Bitmap {
  const shrink = Math.max(1, picture.width / room.width, picture.height / room.height)
  const width = Math.max(1, Math.round(picture.width / shrink))
  const height = Math.max(1, Math.round(picture.height / shrink))
  const edge = (dot: number, dots: number, pixels: number): number => Math.floor((dot * pixels) / dots)

  return bitmapFrom({ width, height }, (x, y) => {
    const [left, right] = [edge(x, width, picture.width), edge(x + 1, width, picture.width)]
    const [top, bottom] = [edge(y, height, picture.height), edge(y + 1, height, picture.height)]
    let sum = 0
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++)
        sum += picture.levels[row * picture.width + column] ?? 0
    }
    return sum >= 128 * (right - left) * (bottom - top)
  })
}
