<script setup lang="ts">
import { Copy, Download } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { call } from '../api/client'
import { receive } from '../files/transfers'
import { useNotices } from '../shell/notices-store'
import { useStudio } from '../shell/studio-store'
import SegmentedChoice from '../ui/SegmentedChoice.vue'

/** Laying out megabytes of text would stall the window. Copy and Save still give all of it. */
const LINES_SHOWN = 3000

const { state, exportFormats } = useStudio()
const format = ref('c')
const text = ref('')
const options = exportFormats.map(({ name, title }) => ({ value: name, label: title }))

watch(
  [format, () => state.sequence, () => state.panel],
  async () => (text.value = (await call('exportText', { format: format.value })) ?? ''),
  { immediate: true },
)

const lines = computed(() => text.value.split('\n'))
/** Code and comments in turn. */
const pieces = computed(() =>
  lines.value
    .slice(0, LINES_SHOWN)
    .join('\n')
    .split(format.value === 'c' ? /(\/\*.*?\*\/)/ : /(#.*)/),
)

async function copy(): Promise<void> {
  await navigator.clipboard.writeText(text.value)
  useNotices().tell('Copied to the clipboard.')
}
</script>

<template>
  <section class="view" aria-label="Export">
    <div class="toolbar">
      <SegmentedChoice label="Format" :options="options" :value="format" @choose="format = $event" />
      <span class="spacer" />
      <button class="button" @click="copy"><Copy />Copy</button>
      <button class="button primary" @click="receive(call('exportFile', { format }))">
        <Download />Save file
      </button>
    </div>
    <div class="scroller" tabindex="0" role="group" aria-label="Exported code">
      <pre
        class="mono"
      ><span v-for="(piece, index) in pieces" :key="index" :class="{ muted: index % 2 }">{{ piece }}</span></pre>
      <p v-if="lines.length > LINES_SHOWN" class="empty">Copy or save it to see the rest.</p>
    </div>
  </section>
</template>

<style scoped>
pre {
  margin: 0;
  padding: 10px 12px;
  line-height: 1.5;
}
</style>
