<script setup lang="ts">
import { computed } from 'vue'
import type { Box, Font, Glyph } from '@shared/fonts/font'
import type { FontEdit } from '@shared/project/font-edits'
import { METRICS, type Metric, type MetricId } from './metrics'

const GRIP = { width: 52, height: 14, apart: 4 } as const
const KEYS: Record<string, number> = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 }

const props = defineProps<{ id: MetricId; font: Font; glyph: Glyph; box: Box; pitch: number }>()
const emit = defineEmits<{ edit: [edit: FontEdit, gesture?: string] }>()

const metric = computed<Metric>(() => METRICS[props.id])
const place = computed(() => metric.value.place(props.font, props.glyph))

/** In pixels. The grips take turns at the two ends, so that lines on one row or column do not hide each other's. */
const shape = computed(() => {
  const { box, pitch, id } = props
  const [width, height] = [box.width * pitch, box.height * pitch]
  if (metric.value.across) {
    const y = (box.bottom + box.height - place.value) * pitch
    const x = id === 'baseline' ? -GRIP.width - GRIP.apart : width + GRIP.apart
    return { line: `M${-GRIP.apart} ${y}H${width + GRIP.apart}`, x, y: y - GRIP.height / 2 }
  }
  const x = (place.value - box.left) * pitch
  const y = id === 'advance' ? -GRIP.height - GRIP.apart : height + GRIP.apart
  return { line: `M${x} ${-GRIP.apart}V${height + GRIP.apart}`, x: x - GRIP.width / 2, y }
})

type Start = Pick<typeof props, 'font' | 'glyph' | 'pitch'>
let drag: (Start & { from: number; steps: number; gesture: string }) | undefined

function step({ font, glyph }: Start, steps: number, gesture?: string): void {
  const [least, most] = metric.value.range(font)
  const wanted = metric.value.place(font, glyph) + steps
  emit('edit', metric.value.moveTo(font, glyph, Math.max(least, Math.min(most, wanted))), gesture)
}

const along = ({ clientX, clientY }: PointerEvent): number => (metric.value.across ? -clientY : clientX)

function press(event: PointerEvent): void {
  if (event.currentTarget instanceof Element) event.currentTarget.setPointerCapture(event.pointerId)
  const { font, glyph, pitch } = props
  drag = { font, glyph, pitch, from: along(event), steps: 0, gesture: crypto.randomUUID() }
}

/** Measured from the press, since the canvas grows and shrinks under the pointer. */
function move(event: PointerEvent): void {
  if (!drag) return
  const steps = Math.round((along(event) - drag.from) / drag.pitch)
  if (steps !== drag.steps) step(drag, (drag.steps = steps), drag.gesture)
}

function keyDown(event: KeyboardEvent): void {
  const steps = KEYS[event.key]
  if (!steps) return
  event.preventDefault()
  step(props, steps)
}
</script>

<template>
  <g :class="[id, metric.across ? 'across' : 'upright']" :transform="`scale(${1 / pitch})`">
    <path :d="shape.line" />
    <g
      class="grip"
      role="slider"
      tabindex="0"
      :aria-label="`${metric.label} handle`"
      :aria-orientation="metric.across ? 'vertical' : 'horizontal'"
      :aria-valuenow="id === 'baseline' ? font.descent : place"
      :transform="`translate(${shape.x} ${shape.y})`"
      @pointerdown.stop="press"
      @pointermove.stop="move"
      @lostpointercapture="drag = undefined"
      @keydown="keyDown"
    >
      <title>{{ metric.hint }}</title>
      <rect :width="GRIP.width" :height="GRIP.height" rx="4" />
      <text :x="GRIP.width / 2" y="10.5">{{ metric.label }}</text>
    </g>
  </g>
</template>

<style scoped>
.across {
  color: var(--glass-warn);
  cursor: ns-resize;
}

.upright {
  color: var(--glass-accent);
  cursor: ew-resize;
}

path {
  stroke: currentcolor;
}

:is(.ascent, .descent, .bearing) path {
  stroke-dasharray: 3 3;
}

.grip rect {
  pointer-events: all;
}

rect {
  fill: currentcolor;
}

text {
  fill: var(--glass);
  font-size: 10px;
  font-weight: 600;
  text-anchor: middle;
}
</style>
