<script setup lang="ts">
import { computed } from 'vue'
import { cropOf } from '@shared/images/shape'
import type { Size } from '@shared/pixels/bitmap'
import type { Area } from '@shared/pixels/fit-picture'
import NumberField from '../ui/NumberField.vue'

const { crop, original } = defineProps<{ crop: Area | null; original: Size }>()
const emit = defineEmits<{ change: [crop: Area | null] }>()
const area = computed(() => cropOf({ crop }, original))

/** A corner that moves inward takes the size with it, where that would reach outside. */
function change(part: Partial<Area>): void {
  const { x, y, width, height } = { ...area.value, ...part }
  emit('change', {
    x,
    y,
    width: Math.min(width, original.width - x),
    height: Math.min(height, original.height - y),
  })
}
</script>

<template>
  <div>
    <NumberField
      label="Crop width"
      :value="area.width"
      :min="1"
      :max="original.width - area.x"
      @change="change({ width: $event })"
    />
    ×
    <NumberField
      label="Crop height"
      :value="area.height"
      :min="1"
      :max="original.height - area.y"
      @change="change({ height: $event })"
    />
    at
    <NumberField
      label="Crop left"
      :value="area.x"
      :min="0"
      :max="original.width - 1"
      @change="change({ x: $event })"
    />
    <NumberField
      label="Crop top"
      :value="area.y"
      :min="0"
      :max="original.height - 1"
      @change="change({ y: $event })"
    />
    <button class="button small" :disabled="!crop" @click="emit('change', null)">Whole picture</button>
  </div>
</template>
