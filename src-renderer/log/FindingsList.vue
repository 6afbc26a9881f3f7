<script setup lang="ts">
import { CircleX, Info, TriangleAlert } from '@lucide/vue'
import { computed, shallowRef, watch } from 'vue'
import type { LikelyPanel, Severity } from '@shared/contract/state'
import { call } from '../api/client'
import { useStudio } from '../shell/studio-store'

const KINDS: Record<Severity, { label: string; icon: typeof Info }> = {
  error: { label: 'Error', icon: CircleX },
  warning: { label: 'Warning', icon: TriangleAlert },
  note: { label: 'Note', icon: Info },
}
const MOST_PANELS = 3

const { state } = useStudio()
const fixable = computed(
  () => state.findings.filter(({ fix, severity }) => fix && severity !== 'note').length,
)

/** An init that is wrong for this glass may be right for another. */
const likely = shallowRef<LikelyPanel[]>([])
watch(
  () => state.findings,
  async (findings) => {
    const panels = findings.some(({ severity }) => severity === 'error') ? await call('likelyPanels', {}) : []
    if (findings === state.findings) likely.value = panels?.slice(0, MOST_PANELS) ?? []
  },
  { immediate: true },
)
</script>

<template>
  <div class="scroller findings" tabindex="0" role="group" aria-label="Findings">
    <p v-if="fixable > 1 || likely.length" class="finding offers">
      <button v-if="fixable > 1" class="button small primary" @click="call('applyFix', {})">
        Fix all {{ fixable }}
      </button>
      <span v-if="likely.length" class="muted">As it is, this init is right for:</span>
      <button
        v-for="{ id, name, why } in likely"
        :key="id"
        class="button small"
        :title="why"
        @click="call('choosePanel', { id })"
      >
        {{ name }}
      </button>
    </p>
    <p
      v-for="({ rule, severity, message, line, step, fix }, index) in state.findings"
      :key="index"
      class="finding"
      :class="severity"
      :data-rule="rule"
    >
      <component :is="KINDS[severity].icon" />
      <span class="kind">{{ rule === 'assumption' ? 'Assumption' : KINDS[severity].label }}</span>
      <span class="spacer">{{ message }}</span>
      <span v-if="line || step !== null" class="muted place">
        {{ [step !== null && `step ${step + 1}`, line && `source line ${line}`].filter(Boolean).join(', ') }}
      </span>
      <button v-if="fix" class="button small" @click="call('applyFix', { finding: { index, message } })">
        {{ fix }}
      </button>
    </p>
    <p v-if="!state.findings.length" class="empty">
      Nothing was found wrong, and no import had to assume anything.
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
  align-items: baseline;
  padding: 3px 12px;
}

.finding:hover:not(.offers) {
  background: var(--page);
}

.lucide {
  align-self: start;
  margin-top: 3px;
}

.kind {
  flex: 0 0 80px;
  font-weight: 500;
}

.place {
  white-space: nowrap;
}

.note :is(.lucide, .kind) {
  color: var(--accent);
}

.warning :is(.lucide, .kind) {
  color: var(--warn);
}

.error :is(.lucide, .kind) {
  color: var(--bad);
}
</style>
