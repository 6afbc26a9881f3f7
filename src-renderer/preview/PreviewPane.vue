<script setup lang="ts">
import { ImageDown, ZoomIn, ZoomOut } from '@lucide/vue'
import { computed } from 'vue'
import type { Power } from '@shared/contract/state'
import { PATTERNS, PATTERN_NAMES } from '@shared/pixels/patterns'
import { call } from '../api/client'
import { ACTIONS } from '../shell/actions'
import { hintOf } from '../shell/keys'
import { useStudio } from '../shell/studio-store'
import { textOf } from '../ui/form-values'
import IconButton from '../ui/IconButton.vue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import GlassStage from './GlassStage.vue'
import { ZOOM_RANGE, usePreview } from './preview-store'
import ReadoutTiles from './ReadoutTiles.vue'

const SIDES = [
  { value: false, label: 'Glass' },
  { value: true, label: 'RAM' },
]
const POWERS: { value: Power; label: string; hint: string }[] = [
  { value: 'on', label: 'On', hint: 'Run the wake sequence, or the init if the panel is off' },
  { value: 'asleep', label: 'Sleep', hint: 'Run the sleep sequence' },
  { value: 'off', label: 'Off', hint: 'Run the off sequence' },
]

const studio = useStudio()
const { state } = studio
const preview = usePreview()
const shown = computed(() => (state.content.kind === 'pattern' ? state.content.name : state.content.kind))

const patterns = computed(() =>
  PATTERN_NAMES.filter(
    (name) => name === shown.value || studio.family.canShow(name, state.panel, studio.traced.settings),
  ),
)

function show(choice: string): void {
  if (choice === 'screen') return void call('showScreen', {})
  void call('showPattern', { pattern: PATTERN_NAMES.find((name) => name === choice) ?? null })
}
</script>

<template>
  <aside class="view" aria-label="Preview">
    <div class="toolbar">
      <SegmentedChoice
        label="Show"
        :options="SIDES"
        :value="preview.showsRam"
        @choose="preview.showsRam = $event"
      />
      <span class="spacer" />
      <span v-if="preview.picture" class="zoom">
        <IconButton
          :icon="ZoomOut"
          label="Zoom out"
          :hint="hintOf('zoomOut')"
          :disabled="preview.scale <= ZOOM_RANGE.least"
          @click="ACTIONS.zoomOut"
        />
        <button class="scale" :title="hintOf('zoomToFit')" @click="ACTIONS.zoomToFit">
          {{ preview.zoom ? `${preview.zoom}×` : 'Fit' }}
        </button>
        <IconButton
          :icon="ZoomIn"
          label="Zoom in"
          :hint="hintOf('zoomIn')"
          :disabled="preview.scale >= ZOOM_RANGE.most"
          @click="ACTIONS.zoomIn"
        />
      </span>
      <IconButton :icon="ImageDown" label="Save the preview as PNG" @click="ACTIONS.savePreview" />
    </div>
    <GlassStage />
    <div class="toolbar content">
      <select aria-label="Test pattern" :value="shown" @change="show(textOf($event))">
        <option v-if="studio.family.hasScreen" value="screen">Your screen</option>
        <option v-if="state.content.kind === 'picture'" value="picture">{{ state.content.name }}</option>
        <option v-for="name in patterns" :key="name" :value="name">{{ PATTERNS[name].label }}</option>
        <option value="none">Nothing after the init</option>
      </select>
      <button
        class="button"
        :title="
          studio.family.hasScreen
            ? 'Add a PNG or PBM picture to the glyph library'
            : 'Show a PNG or PBM picture'
        "
        @click="ACTIONS.open"
      >
        Picture…
      </button>
      <span class="spacer" />
      <SegmentedChoice
        label="Panel power"
        :options="POWERS"
        :value="state.power"
        @choose="(power) => call('setPower', { power })"
      />
    </div>
    <ReadoutTiles />
  </aside>
</template>

<style scoped>
.zoom {
  display: flex;
}

.scale {
  width: 32px;
  font-variant-numeric: tabular-nums;
}

.content {
  border-top: 1px solid var(--line);
  border-bottom: 0;
}

select {
  flex: 0 1 210px;
}
</style>
