<script setup lang="ts">
import { Copy, Download } from '@lucide/vue'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Failure } from '@shared/errors'
import { attempt, call } from '../api/client'
import { copyText, receive } from '../files/transfers'
import { useStudio } from '../shell/studio-store'
import FailureNote from '../ui/FailureNote.vue'
import { textOf } from '../ui/form-values'
import CodePane from './CodePane.vue'
import { dependsOnBus, exportTargets, targetLabel } from './export-targets'
import LossList from './LossList.vue'

const HASH_COMMENTED = ['steps', 'micropython', 'circuitpython', 'i2c-tools', 'esphome']
const UNCOMMENTED = ['json', 'markdown']

const { state, exportFormats } = useStudio()
const text = ref('')

const options = computed(() =>
  exportFormats
    .filter(({ families }) => families.includes(state.panel.family))
    .map(({ name, title }) => ({ value: name, label: title })),
)
const wantedFormat = ref('c')
const format = computed(
  () => (options.value.find(({ value }) => value === wantedFormat.value) ?? options.value[0])?.value ?? '',
)

const targets = computed(() => (dependsOnBus(state.panel, format.value) ? exportTargets(state.panel) : []))
const wantedBus = ref<string>()
const bus = computed(() => wantedBus.value ?? targetLabel(state.panel, state.link))
const choice = computed(() => ({
  format: format.value,
  target: targets.value.find(({ label }) => label === bus.value)?.target,
}))

const losses = shallowRef<string[]>([])
const failure = shallowRef<Failure>()
watch(
  [
    choice,
    () => state.sequence,
    () => state.panel,
    () => state.design,
    () => state.content,
    () => state.link,
    () => state.video,
  ],
  async () => {
    const outcome = await attempt('exportText', choice.value)
    text.value = outcome.ok ? outcome.value : ''
    failure.value = outcome.ok ? undefined : outcome.failure
    losses.value = (outcome.ok && (await call('exportLosses', choice.value))) || []
  },
  { immediate: true },
)

const comments = computed(() =>
  UNCOMMENTED.includes(format.value) ? 'none' : HASH_COMMENTED.includes(format.value) ? 'hash' : 'c',
)
</script>

<template>
  <section class="view" aria-label="Export">
    <div class="toolbar">
      <select aria-label="Format" :value="format" @change="wantedFormat = textOf($event)">
        <option v-for="{ value, label } in options" :key="value" :value="value">{{ label }}</option>
      </select>
      <label v-if="targets.length">
        Bus
        <select aria-label="Bus to write the code for" :value="bus" @change="wantedBus = textOf($event)">
          <option v-for="{ label } in targets" :key="label">{{ label }}</option>
        </select>
      </label>
      <span class="actions">
        <button class="button" :disabled="!text" @click="copyText(text)"><Copy />Copy</button>
        <button class="button primary" :disabled="!text" @click="receive(call('exportFile', choice))">
          <Download />Save file
        </button>
      </span>
    </div>
    <FailureNote v-if="failure" :failure="failure" />
    <LossList :losses />
    <CodePane :text :comments />
  </section>
</template>

<style scoped>
.toolbar {
  flex-wrap: wrap;
  height: auto;
  padding-block: 7.5px;
}

.actions,
label {
  display: flex;
  gap: 8px;
  align-items: center;
}

.actions {
  margin-left: auto;
}

.failure {
  margin: 12px;
}
</style>
