<script setup lang="ts">
import type { Failure } from '@shared/errors'

defineProps<{ failure: Failure }>()
</script>

<template>
  <p class="failure" role="alert">
    <strong>{{ failure.message }}</strong> {{ failure.hint }}
  </p>
</template>

<style scoped>
.failure {
  padding: 6px 10px;
  border-radius: 6px;
  background: var(--bad-soft);
  overflow-wrap: anywhere;
}

strong {
  color: var(--bad);
  font-weight: 600;
}
</style>
