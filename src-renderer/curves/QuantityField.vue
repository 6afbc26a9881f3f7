<script setup lang="ts">
import { ref, watch } from 'vue'
import type { Failure } from '@shared/errors'
import { attempt } from '../api/client'
import { textOf } from '../ui/form-values'

/** Takes a target in physical units, and then shows the `value` that the panel comes to. */
const { name, value } = defineProps<{ name: string; label: string; value: number }>()
const refusal = defineModel<Failure>('refusal')
const emit = defineEmits<{ met: [target: string] }>()
const typed = ref<string>()

function dropTyped(): void {
  typed.value = undefined
  refusal.value = undefined
}
watch(() => value, dropTyped)

async function enter(): Promise<void> {
  const target = typed.value
  if (target === undefined) return
  const outcome = await attempt('setQuantities', { values: { [name]: target } })
  if (!outcome.ok) return void (refusal.value = outcome.failure)
  dropTyped()
  emit('met', target)
}
</script>

<template>
  <input
    type="text"
    inputmode="decimal"
    maxlength="20"
    :aria-label="label"
    :aria-invalid="Boolean(refusal)"
    :value="typed ?? Number(value.toFixed(1))"
    @input="typed = textOf($event)"
    @keydown.enter="enter"
    @keydown.esc="dropTyped"
    @blur="enter"
  />
</template>

<style scoped>
input[type='text'] {
  flex: none;
  width: 68px;
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>
