// The microdisplay's luminance formula.

import { FULL_VIDEO, type Video } from '../micro/video'

const LARGEST_PWM = 0x420
const FLOOR = 10
const SWING = 400

/** In cd/m², with every row of the frame lit. */
export const BRIGHTEST = FLOOR + SWING

function totalRows({ vblank }: Pick<Video, 'vblank'>): number {
  return FULL_VIDEO.height + vblank
}

export function mostPwm(video: Pick<Video, 'vblank'>): number {
  return Math.min(totalRows(video), LARGEST_PWM)
}

/** The cd/m² of white. A value past the limit is taken to light no more than the limit does. */
export function pwmLuminance(pwm: number, video: Pick<Video, 'vblank'>): number {
  return (SWING * Math.min(pwm, mostPwm(video))) / totalRows(video) + FLOOR
}
