<script setup lang="ts">
import { Copy, Download } from '@lucide/vue'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Failure } from '@shared/errors'
import { attempt, call } from '../api/client'
import { receive } from '../files/transfers'
import { useNotices } from '../shell/notices-store'
import { useStudio } from '../shell/studio-store'
import FailureNote from '../ui/FailureNote.vue'
import { textOf } from '../ui/form-values'
import { dependsOnBus, exportTargets, targetLabel } from './export-targets'

/** Laying out megabytes of text would stall the window. Copy and Save still give all of it. */
const LINES_SHOWN = 3000
const C_COMMENT = /(\/\*[^]*?\*\/|(?<!\S)\/\/.*)/
/** A # between quotes is the screen's text. */
const HASH_COMMENT = /((?=#)(?<=^(?:[^"'#\n]|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')*)#.*)/m
const NO_COMMENT = /(?!)/
const COMMENTS: Record<string, RegExp> = {
  ...Object.fromEntries(
    ['steps', 'micropython', 'circuitpython', 'i2c-tools', 'esphome'].map((name) => [name, HASH_COMMENT]),
  ),
  json: NO_COMMENT,
  markdown: NO_COMMENT,
}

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

const lines = computed(() => text.value.split('\n'))
/** Code and comments in turn. */
const pieces = computed(() =>
  lines.value
    .slice(0, LINES_SHOWN)
    .join('\n')
    .split(COMMENTS[format.value] ?? C_COMMENT),
)

async function copy(): Promise<void> {
  await navigator.clipboard.writeText(text.value)
  useNotices().tell('Copied to the clipboard.')
}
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
        <button class="button" :disabled="!text" @click="copy"><Copy />Copy</button>
        <button class="button primary" :disabled="!text" @click="receive(call('exportFile', choice))">
          <Download />Save file
        </button>
      </span>
    </div>
    <FailureNote v-if="failure" :failure="failure" />
    <section v-if="losses.length" class="losses" aria-label="Losses" tabindex="0">
      <strong>This target cannot express everything.</strong>
      <p v-for="loss in losses" :key="loss">{{ loss }}</p>
    </section>
    <div class="scroller" tabindex="0" role="group" aria-label="Exported code">
      <pre
        class="mono"
      ><span v-for="(piece, index) in pieces" :key="index" :class="{ muted: index % 2 }">{{ piece }}</span></pre>
      <p v-if="lines.length > LINES_SHOWN" class="empty">Copy or save it to see the rest.</p>
    </div>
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

.losses {
  flex: none;
  max-height: 120px;
  padding: 6px 12px;
  overflow: auto;
  background: var(--warn-soft);
}

.losses strong {
  color: var(--warn);
  font-weight: 600;
}

.failure {
  margin: 12px;
}

pre {
  margin: 0;
  padding: 10px 12px;
  line-height: 1.5;
}
</style>
