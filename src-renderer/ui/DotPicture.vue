<script setup lang="ts">
import { computed } from 'vue'
import { fromRows, type Size } from '@shared/pixels/bitmap'
import { dotPath, extentWithGaps } from './dot-paths'

/** At fewer pixels a dot, the lines between dots would only blur it. */
const SMALLEST_WITH_GRID = 4

const { rows, cell, scale } = defineProps<{
  /** Text art. */
  rows: readonly string[]
  cell?: Size
  /** Pixels a dot. Without it, the picture takes the width that it is given. */
  scale?: number
}>()

const picture = computed(() => {
  const bitmap = fromRows(rows)
  const fill = scale && scale < SMALLEST_WITH_GRID ? 1 : 0.88
  return {
    ...extentWithGaps(bitmap, cell ?? bitmap),
    lit: dotPath(bitmap, cell ?? bitmap, { fill }),
    dark: dotPath(bitmap, cell ?? bitmap, { fill, lit: false }),
  }
})
</script>

<template>
  <svg
    :viewBox="`0 0 ${picture.width} ${picture.height}`"
    :width="scale && picture.width * scale"
    :height="scale && picture.height * scale"
    aria-hidden="true"
  >
    <path class="dark" :d="picture.dark" />
    <path class="lit" :d="picture.lit" />
  </svg>
</template>

<style scoped>
svg {
  display: block;
  max-width: 100%;
}

.dark {
  fill: var(--dot-dark);
}

.lit {
  fill: var(--dot-lit);
}
</style>
