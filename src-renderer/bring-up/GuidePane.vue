<script setup lang="ts">
import { Eye } from '@lucide/vue'
import GlassStage from '../preview/GlassStage.vue'
import ZoomButtons from '../preview/ZoomButtons.vue'

defineProps<{ simulated: boolean }>()
</script>

<template>
  <aside class="view" aria-label="Preview">
    <template v-if="simulated">
      <div class="toolbar">
        <span class="spacer clipped">The simulated panel. Take it for the real glass.</span>
        <ZoomButtons />
      </div>
      <GlassStage anonymous />
    </template>
    <p v-else class="empty">
      <Eye />Look at your panel. There is no preview until the studio knows what it is.
    </p>
  </aside>
</template>

<style scoped>
.empty {
  display: grid;
  flex: 1;
  gap: 8px;
  place-content: center;
  justify-items: center;
  background: var(--stage);
  color: var(--text);
}

.empty .lucide {
  width: 32px;
  height: 32px;
}
</style>
