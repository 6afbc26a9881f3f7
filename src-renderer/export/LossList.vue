<script setup lang="ts">
defineProps<{ losses: readonly string[] }>()
</script>

<template>
  <section v-if="losses.length" aria-label="Losses" tabindex="0">
    <strong>This target cannot express everything.</strong>
    <p v-for="loss in losses" :key="loss">{{ loss }}</p>
  </section>
</template>

<style scoped>
section {
  flex: none;
  max-height: 120px;
  padding: 6px 12px;
  overflow: auto;
  background: var(--warn-soft);
}

strong {
  color: var(--warn);
  font-weight: 600;
}
</style>
