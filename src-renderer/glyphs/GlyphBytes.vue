<script setup lang="ts">
import { Copy } from '@lucide/vue'
import { computed } from 'vue'
import { tileOf } from '@shared/character/design'
import { partsOf } from '@shared/character/screen'
import { hexBytes, hexLiteral } from '@shared/hex'
import { useNotices } from '../shell/notices-store'
import IconButton from '../ui/IconButton.vue'

const { rows } = defineProps<{ rows: string[] }>()

const tiles = computed(() =>
  partsOf({ frames: [rows] })
    .flat()
    .map(({ column, line }) => tileOf(rows, column, line)),
)
const code = computed(() => tiles.value.map((tile) => `{ ${tile.map(hexLiteral).join(', ')} }`).join(',\n'))

async function copy(): Promise<void> {
  await navigator.clipboard.writeText(code.value)
  useNotices().tell('Copied to the clipboard.')
}
</script>

<template>
  <p class="bytes">
    <span class="muted">Bytes</span>
    <span class="spacer clipped mono" role="group" aria-label="Bytes" :title="code">{{
      tiles.map(hexBytes).join(' · ')
    }}</span>
    <IconButton
      :icon="Copy"
      label="Copy the bytes"
      hint="Copy this frame as a C array, one line a cell"
      @click="copy"
    />
  </p>
</template>

<style scoped>
.bytes {
  display: flex;
  gap: 8px;
  align-items: center;
  padding: 1px 8px;
  border-top: 1px solid var(--line);
}
</style>
