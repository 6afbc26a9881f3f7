<script setup lang="ts">
import { newGesture } from '../parts/gesture'

const BIG_STEP = 10
const DIRECTIONS: Partial<Record<string, [across: number, up: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
}

const { input, output } = defineProps<{ name: string; input: number; output: number }>()
const emit = defineEmits<{ move: [input: number, output: number, gesture: string] }>()
const gesture = newGesture()

/** From the pointer to the point's centre, so that taking hold of its edge does not move it. */
let grip: { x: number; y: number } | undefined

function levelsAt({ currentTarget, clientX, clientY }: PointerEvent): DOMPoint {
  const toScreen =
    currentTarget instanceof SVGElement ? currentTarget.ownerSVGElement?.getScreenCTM() : undefined
  return new DOMPoint(clientX, clientY).matrixTransform(toScreen?.inverse())
}

function take(event: PointerEvent): void {
  if (event.button !== 0 || !(event.currentTarget instanceof Element)) return
  event.currentTarget.setPointerCapture(event.pointerId)
  const { x, y } = levelsAt(event)
  grip = { x: input - x, y: output + y }
  gesture.end()
}

function drag(event: PointerEvent): void {
  if (!grip) return
  const { x, y } = levelsAt(event)
  emit('move', grip.x + x, grip.y - y, gesture.id())
}

function release(): void {
  grip = undefined
  gesture.end()
}

function nudge(event: KeyboardEvent): void {
  const direction = DIRECTIONS[event.key]
  if (!direction) return
  event.preventDefault()
  const step = event.shiftKey ? BIG_STEP : 1
  emit('move', input + step * direction[0], output + step * direction[1], gesture.id())
}
</script>

<template>
  <g
    class="point"
    role="slider"
    tabindex="0"
    aria-valuemin="0"
    aria-valuemax="255"
    :aria-label="`Point ${name}`"
    :aria-valuenow="output"
    :aria-valuetext="`input ${input}, output ${output}`"
    :transform="`translate(${input} ${-output})`"
    @pointerdown="take"
    @pointermove="drag"
    @lostpointercapture="release"
    @keydown="nudge"
    @keyup="gesture.end"
  >
    <circle class="halo" r="12" />
    <circle class="knob" r="8" />
    <text y="3.5">{{ name }}</text>
  </g>
</template>

<style scoped>
.point {
  outline: 0;
  cursor: grab;
  touch-action: none;
}

.point:active {
  cursor: grabbing;
}

.halo {
  fill: var(--accent);
  fill-opacity: 0;
}

.point:is(:hover, :focus) .halo {
  fill-opacity: 0.3;
}

.knob {
  fill: var(--accent);
}

text {
  fill: var(--on-accent);
  font-size: 10px;
  font-weight: 700;
  text-anchor: middle;
}
</style>
