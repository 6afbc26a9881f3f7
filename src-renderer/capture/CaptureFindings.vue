<script setup lang="ts">
import type { TimedFinding } from '@shared/contract/capture'
import { formatSeconds } from '@shared/time'
import FindingLine from '../log/FindingLine.vue'
import { useCapture } from './capture-store'

defineProps<{ findings: readonly TimedFinding[] }>()
const store = useCapture()
</script>

<template>
  <div class="scroller" tabindex="0" role="group" aria-label="Findings of the capture">
    <FindingLine v-for="(finding, index) in findings" :key="index" :finding>
      <button
        v-if="finding.micros !== null"
        class="button small mono"
        title="Go to this moment"
        @click="store.seek({ micros: finding.micros })"
      >
        {{ formatSeconds(finding.micros) }}
      </button>
    </FindingLine>
    <p v-if="!findings.length" class="empty">Nothing was found wrong, and nothing had to be assumed.</p>
  </div>
</template>

<style scoped>
.scroller {
  padding: 4px 0;
}
</style>
