import envPaths from 'env-paths'
import { readInWorker } from '../jobs/read-in-worker'
import { VirtualClock, wallClock } from '../time/clock'
import type { StudioOptions } from './studio'

/** The options of a studio that a person uses. */
export function defaultOptions(): StudioOptions {
  return {
    home: process.env.OLED_STUDIO_HOME || envPaths('oled-studio', { suffix: '' }).data,
    read: readInWorker,
    clock: new VirtualClock(wallClock),
  }
}
