<script setup lang="ts">
import { Info, TriangleAlert } from '@lucide/vue'
import { useStudio } from '../shell/studio-store'

const { state } = useStudio()
</script>

<template>
  <div class="scroller findings" tabindex="0" role="group" aria-label="Findings">
    <p
      v-for="({ severity, message, line }, index) in state.findings"
      :key="index"
      class="finding"
      :class="severity"
    >
      <TriangleAlert v-if="severity === 'warning'" />
      <Info v-else />
      <span class="kind">{{ severity === 'warning' ? 'Warning' : 'Assumption' }}</span>
      <span class="spacer">{{ message }}</span>
      <span v-if="line" class="muted">source line {{ line }}</span>
    </p>
    <p v-if="!state.findings.length" class="empty">
      The emulated chip took every byte, and no import had to assume anything.
    </p>
  </div>
</template>

<style scoped>
.findings {
  padding: 4px 0;
}

.finding {
  display: flex;
  gap: 8px;
  padding: 4px 12px;
}

.lucide {
  margin-top: 2px;
}

.kind {
  flex: 0 0 80px;
  font-weight: 500;
}

.note :is(.lucide, .kind) {
  color: var(--accent);
}

.warning :is(.lucide, .kind) {
  color: var(--warn);
}
</style>
