<script setup lang="ts">
import { computed } from 'vue'
import type { Bitmap, Size } from '@shared/pixels/bitmap'
import { dotPath, extentWithGaps, placeOf } from '../ui/dot-paths'

const FILL = 0.9
const GHOST_FILL = 0.4
const MARK_DISTANCE_PIXELS = 4

const { bitmap, cell, markedRows, pitch } = defineProps<{
  bitmap: Bitmap
  cell: Size
  ghost?: Bitmap
  markedRows: readonly number[]
  pitch: number
}>()

/** A bar at each end of a marked row, where no dot hides it. */
const marks = computed(() => {
  const apart = MARK_DISTANCE_PIXELS / pitch
  const right = extentWithGaps(bitmap, cell).width + apart
  return markedRows
    .map((y) => placeOf(y, cell.height))
    .map((y) => `M${-apart} ${y}v1M${right} ${y}v1`)
    .join('')
})
</script>

<template>
  <g>
    <path class="marked" :d="marks" />
    <path class="dark" :d="dotPath(bitmap, cell, { fill: FILL, lit: false })" />
    <path v-if="ghost" class="ghost" :d="dotPath(ghost, cell, { fill: GHOST_FILL })" />
    <path class="lit" :d="dotPath(bitmap, cell, { fill: FILL })" />
  </g>
</template>

<style scoped>
.dark {
  fill: color-mix(in srgb, var(--dot-dark), var(--dot-lit) 6%);
}

.lit {
  fill: var(--dot-lit);
}

.ghost {
  fill: var(--glass-accent);
  opacity: 0.7;
}

.marked {
  stroke: var(--glass-warn);
  stroke-width: 3px;
  vector-effect: non-scaling-stroke;
}
</style>
