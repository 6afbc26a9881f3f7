<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue'
import type { ScanHit } from '@shared/contract/state'
import { hexLiteral } from '@shared/hex'
import { call } from '../api/client'
import { useStudio } from '../shell/studio-store'

const { state } = useStudio()
const hits = shallowRef<ScanHit[]>()
const scanning = ref(false)
watch([() => state.link.bridge, () => state.panel], () => (hits.value = undefined))

async function scan(): Promise<void> {
  scanning.value = true
  hits.value = await call('scan', {})
  scanning.value = false
}
</script>

<template>
  <div class="scan">
    <button class="button" :disabled="scanning" @click="scan">
      {{ scanning ? 'Scanning…' : 'Scan the bus' }}
    </button>
    <p v-if="hits?.length === 0" class="muted">Nothing answered. Check the panel's power and each wire.</p>
    <p v-for="{ address, guess } in hits" :key="address" class="hit">
      <span
        ><span class="mono">{{ hexLiteral(address) }}</span> answers{{
          guess ? `, like an ${guess}` : ''
        }}</span
      >
      <button
        v-if="address !== state.link.address"
        class="button small"
        @click="call('setLink', { link: { address } })"
      >
        Use it
      </button>
    </p>
  </div>
</template>

<style scoped>
.scan,
.hit {
  display: flex;
  flex-wrap: wrap;
  gap: 6px 10px;
  align-items: center;
}
</style>
