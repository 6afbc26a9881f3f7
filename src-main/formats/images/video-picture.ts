import { FULL_VIDEO } from '@shared/micro/video'
import type { RgbaImage } from '@shared/panels/appearance'
import type { Size } from '@shared/pixels/bitmap'
import type { GreyPicture } from '@shared/pixels/fit-picture'
import { decodePng, encodePng } from './png'

/** Shrinks it to fit full video, by the mean of each pixel's area. What is transparent is black. */
function fitted(
  { width: fromWidth, height: fromHeight }: Size,
  channelAt: (pixel: number, channel: number) => number,
): RgbaImage {
  const shrink = Math.max(1, fromWidth / FULL_VIDEO.width, fromHeight / FULL_VIDEO.height)
  const [width, height] = [
    Math.max(1, Math.round(fromWidth / shrink)),
    Math.max(1, Math.round(fromHeight / shrink)),
  ]
  const data = new Uint8ClampedArray(width * height * 4).fill(255)
  const edge = (at: number, count: number, from: number): number => Math.floor((at * from) / count)
  for (let y = 0; y < height; y++) {
    const [top, bottom] = [edge(y, height, fromHeight), edge(y + 1, height, fromHeight)]
    for (let x = 0; x < width; x++) {
      const [left, right] = [edge(x, width, fromWidth), edge(x + 1, width, fromWidth)]
      for (let channel = 0; channel < 3; channel++) {
        let sum = 0
        for (let row = top; row < bottom; row++)
          for (let column = left; column < right; column++)
            sum += channelAt(row * fromWidth + column, channel)
        data[4 * (y * width + x) + channel] = sum / ((right - left) * (bottom - top))
      }
    }
  }
  return { width, height, data }
}

/** A picture for the microdisplay's preview, as a PNG in base64. `png` is the file, if it is one and so may have colour. */
export function videoPictureOf(grey: GreyPicture, png: Buffer | undefined): string {
  const data = png && decodePng(png).data
  const image = fitted(grey, (pixel, channel) =>
    data ? ((data[4 * pixel + channel] ?? 0) * (data[4 * pixel + 3] ?? 0)) / 255 : (grey.levels[pixel] ?? 0),
  )
  return encodePng(image).toString('base64')
}
