<script setup lang="ts">
import type { ImportChoice } from '@shared/errors'

defineProps<{ choices: readonly ImportChoice[] }>()
defineEmits<{ choose: [choice: ImportChoice] }>()
</script>

<template>
  <div class="choices" role="group" aria-label="Choices">
    <button v-for="choice in choices" :key="choice.label" type="button" @click="$emit('choose', choice)">
      <strong class="mono">{{ choice.label }}</strong>
      <span v-if="choice.bytes" class="mono muted">{{ choice.bytes }}</span>
      <span v-else-if="choice.problem" class="muted">Then: {{ choice.problem }}</span>
    </button>
  </div>
</template>

<style scoped>
.choices {
  display: grid;
  gap: 4px;
  max-height: 230px;
  overflow: auto;
}

button {
  display: grid;
  gap: 2px;
  padding: 6px 10px;
  border: 1px solid var(--edge);
  border-radius: 6px;
  text-align: left;
}

button:hover {
  background: var(--accent-soft);
}

span {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
</style>
