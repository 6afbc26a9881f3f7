<script setup lang="ts">
import { call } from '../api/client'
import { ACTIONS } from './actions'
import { hintOf } from './keys'
import { useStudio } from './studio-store'

const { state } = useStudio()
</script>

<template>
  <div v-if="state.connection.state === 'failed'" class="banner bad" role="alert">
    <p class="spacer">
      <strong>{{ state.connection.failure.message }}</strong> {{ state.connection.failure.hint }}
    </p>
    <button class="button small" @click="call('connect', {})">Try again</button>
  </div>
  <div v-if="state.hold" class="banner">
    <p class="spacer">
      <strong>Hold.</strong>
      {{
        state.hold.waiting
          ? 'The panel does not have your changes yet.'
          : 'Changes wait until you apply them.'
      }}
    </p>
    <button class="button small" :disabled="!state.hold.waiting" @click="call('discardHeld', {})">
      Discard
    </button>
    <button
      class="button small primary"
      :title="hintOf('applyHeld')"
      :disabled="!state.hold.waiting"
      @click="ACTIONS.applyHeld"
    >
      Apply
    </button>
  </div>
</template>

<style scoped>
.banner {
  display: flex;
  gap: 8px;
  align-items: center;
  padding: 6px 12px;
  border-bottom: 1px solid var(--line);
  background: var(--warn-soft);
}

strong {
  color: var(--warn);
  font-weight: 600;
}

.bad {
  background: var(--bad-soft);
}

.bad strong {
  color: var(--bad);
}
</style>
