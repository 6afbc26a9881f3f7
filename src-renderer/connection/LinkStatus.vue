<script setup lang="ts">
import { computed } from 'vue'
import { hexLiteral } from '@shared/hex'
import { BUS_LABELS, formatHertz } from '@shared/link/buses'
import { ACTIONS } from '../shell/actions'
import { useStudio } from '../shell/studio-store'

const { state } = useStudio()

const text = computed(() => {
  const { bus, address, clockHz } = state.link
  if (state.connection.state === 'connecting') return 'Connecting…'
  if (state.connection.state !== 'connected') return 'Not connected: preview only'
  return `Connected, ${BUS_LABELS[bus]}${bus === 'i2c' ? ` ${hexLiteral(address)}` : ''}, ${formatHertz(clockHz)}`
})
</script>

<template>
  <button
    class="status clipped"
    :class="state.connection.state"
    :title="text"
    @click="ACTIONS.showConnection"
  >
    {{ text }}
  </button>
</template>

<style scoped>
.status {
  padding: 4px;
  color: var(--muted);
  text-align: left;
}

.status::before {
  display: inline-block;
  width: 8px;
  height: 8px;
  margin-right: 6px;
  border-radius: 50%;
  background: var(--edge);
  content: '';
}

.connected::before {
  background: var(--good);
}

.failed::before {
  background: var(--bad);
}
</style>
