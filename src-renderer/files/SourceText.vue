<script setup lang="ts">
import { useImport } from './import-store'

defineProps<{ label: string; placeholder: string; height: number }>()
const source = useImport()
</script>

<template>
  <textarea
    v-model="source.text"
    class="mono"
    :style="{ height: `${height}px` }"
    :aria-label="label"
    :placeholder="placeholder"
    spellcheck="false"
    wrap="off"
    autofocus
    @keydown.ctrl.enter="source.submit"
    @keydown.meta.enter="source.submit"
  />
</template>

<style scoped>
textarea {
  padding: 8px;
  resize: none;
}
</style>
