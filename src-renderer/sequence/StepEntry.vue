<script setup lang="ts">
import { onMounted, ref, shallowRef, useTemplateRef } from 'vue'
import type { Failure } from '@shared/errors'
import type { Section } from '@shared/sequence/steps'
import { attempt } from '../api/client'
import FailureNote from '../ui/FailureNote.vue'

const { initial, place } = defineProps<{
  label: string
  /** The step being edited. Without it, this adds one. */
  initial?: string
  placeholder?: string
  place: { section: Section; index: number; count: number }
}>()
const emit = defineEmits<{ done: []; cancel: [] }>()

const input = useTemplateRef<HTMLInputElement>('input')
const text = ref(initial ?? '')
const failure = shallowRef<Failure>()
onMounted(() => initial !== undefined && input.value?.focus())

async function submit(): Promise<void> {
  if (text.value === (initial ?? '')) return emit('cancel')
  const outcome = await attempt('spliceSteps', { ...place, text: text.value })
  failure.value = outcome.ok ? undefined : outcome.failure
  if (!outcome.ok) return
  text.value = ''
  emit('done')
}
</script>

<template>
  <form class="entry" @submit.prevent="submit" @keydown.esc="$emit('cancel')">
    <input
      ref="input"
      v-model="text"
      type="text"
      class="mono"
      spellcheck="false"
      :aria-label="label"
      :aria-invalid="Boolean(failure)"
      :placeholder="placeholder"
      @input="failure = undefined"
    />
    <button v-if="initial !== undefined" type="button" class="button" @click="$emit('cancel')">Cancel</button>
    <button class="button" :disabled="initial === undefined && !text.trim()">
      {{ initial === undefined ? 'Add' : 'Change' }}
    </button>
    <FailureNote v-if="failure" class="failure" :failure="failure" />
  </form>
</template>

<style scoped>
.entry {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
  padding: 3px 12px;
}

input {
  flex: 1;
}

.failure {
  width: 100%;
}
</style>
