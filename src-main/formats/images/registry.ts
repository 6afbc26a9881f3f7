import type { ImageFormat } from './format'
import { pbm } from './pbm'
import { png } from './png'

export const IMAGE_FORMATS: readonly ImageFormat[] = [png, pbm]
