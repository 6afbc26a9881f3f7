<script setup lang="ts">
import { useDevicePixelRatio, useElementSize } from '@vueuse/core'
import { computed, ref, useTemplateRef, watchEffect, watchPostEffect } from 'vue'
import { RAM_ROWS } from '@shared/controllers/controller'
import { controllerOf } from '@shared/controllers/registry'
import { hexLiteral } from '@shared/hex'
import { paintGlass, rowPitch } from '@shared/panels/appearance'
import { lacksReference, whyDark } from '@shared/panels/glass'
import { ZOOM_RANGE, usePreview } from './preview-store'
import { RAM_KEY, paintRam } from './ram-picture'

/** The black rim around the dots, both sides together. */
const RIM = 20

const preview = usePreview()
const canvas = useTemplateRef<HTMLCanvasElement>('canvas')
const room = useElementSize(useTemplateRef<HTMLElement>('frame'), undefined, { box: 'border-box' })
const { pixelRatio } = useDevicePixelRatio()
const pointed = ref<{ x: number; y: number }>()

const grid = computed(() =>
  preview.showsRam ? { width: controllerOf(preview.panel).ramColumns, height: RAM_ROWS } : preview.panel,
)

watchEffect(() => {
  const fits = (scale: number): boolean =>
    grid.value.width * scale + RIM <= room.width.value &&
    grid.value.height * (preview.showsRam ? scale : rowPitch(preview.panel, scale)) + RIM <= room.height.value
  let scale: number = ZOOM_RANGE.most
  while (scale > ZOOM_RANGE.least && !fits(scale)) scale--
  preview.fitted = scale
})

watchPostEffect(() => {
  const { panel, chip, glass, showsRam } = preview
  if (!canvas.value || !chip || !glass) return
  // Whole device pixels for each dot keep the grid free of moiré.
  const scale = Math.max(1, Math.floor(preview.scale * pixelRatio.value))
  const { width, height, data } = showsRam ? paintRam(panel, chip, scale) : paintGlass(panel, glass, scale)
  if (canvas.value.width !== width || canvas.value.height !== height)
    Object.assign(canvas.value, { width, height })
  canvas.value.style.width = `${width / pixelRatio.value}px`
  canvas.value.getContext('2d')?.putImageData(new ImageData(data, width, height), 0, 0)
})

function point({ offsetX, offsetY }: PointerEvent): void {
  const { clientWidth = 1, clientHeight = 1 } = canvas.value ?? {}
  const within = (share: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor(share * count)))
  pointed.value = {
    x: within(offsetX / clientWidth, grid.value.width),
    y: within(offsetY / clientHeight, grid.value.height),
  }
}

const position = computed(() => {
  const { chip, showsRam } = preview
  if (!pointed.value || !chip) return undefined
  const { x, y } = pointed.value
  if (!showsRam) return `x ${x}, y ${y}`
  const { width } = grid.value
  const byte = chip.ram.bytes[(y >> 3) * width + (chip.settings.segmentRemap ? width - 1 - x : x)] ?? 0
  return `page ${y >> 3}, column ${x}: ${hexLiteral(byte)}`
})

const symptom = computed(() => {
  const { panel, chip } = preview
  const dim =
    chip && lacksReference(panel, chip.settings) ? 'This module needs its internal IREF on.' : undefined
  return (chip && whyDark(panel, chip)) ?? dim
})

const caption = computed(() => {
  const { width, height, colour, wiring, dots } = preview.panel
  const assumed = [wiring.assumed.length && 'wiring', dots.assumed && 'dots'].filter(Boolean).join(' and ')
  return `${width}×${height} ${colour.name}, ${controllerOf(preview.panel).name}${assumed && `, ${assumed} assumed`}`
})
</script>

<template>
  <div class="stage">
    <div ref="frame" class="room">
      <div class="rim">
        <canvas
          ref="canvas"
          role="img"
          :aria-label="preview.showsRam ? 'Display RAM' : 'The glass'"
          @pointermove="point"
          @pointerleave="pointed = undefined"
        />
      </div>
    </div>
    <p class="caption">
      <template v-if="preview.showsRam">
        <span v-for="{ label, colours } in RAM_KEY" :key="label">
          <i :style="{ background: `rgb(${colours[1].join()})` }" />{{ label }}
        </span>
      </template>
      <span v-else-if="symptom" class="tag warn">{{ symptom }}</span>
      <span v-else class="clipped">{{ caption }}</span>
      <span class="spacer" />
      <span>{{ position }}</span>
    </p>
  </div>
</template>

<style scoped>
.stage {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  background: var(--stage);
}

.room {
  display: flex;
  flex: 1;
  min-height: 0;
  overflow: auto;
}

.rim {
  margin: auto;
  padding: 10px;
  border-radius: 5px;
  background: #030406;
}

canvas {
  display: block;
  image-rendering: pixelated;
}

.caption {
  display: flex;
  gap: 12px;
  align-items: center;
  height: 28px;
  padding: 0 12px;
  font-size: 12px;
  white-space: nowrap;
}

i {
  display: inline-block;
  width: 9px;
  height: 9px;
  margin-right: 4px;
  border: 1px solid var(--muted);
}
</style>
