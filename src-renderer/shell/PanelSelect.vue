<script setup lang="ts">
import { computed } from 'vue'
import type { Panel } from '@shared/panels/schema'
import { call } from '../api/client'
import { textOf } from '../ui/form-values'
import { useNotices } from './notices-store'
import { useStudio } from './studio-store'

const { state, panels } = useStudio()

const own = computed(() =>
  [state.panel, ...state.ownPanels]
    .filter((panel) => !panels.some(({ id }) => id === panel.id))
    .sort((one, other) => one.name.localeCompare(other.name)),
)
const groups = computed((): Record<string, Panel[]> => ({
  ...(own.value.length > 0 && { 'In this project': own.value }),
  'Parts with a datasheet': panels.filter(({ kind }) => kind === 'part'),
  'Common modules': panels.filter(({ kind }) => kind === 'module'),
}))

async function choose(id: string): Promise<void> {
  if (!(await call('choosePanel', { id }))?.keptSequence) return
  useNotices().tell(`Your init was kept, and now runs on the ${state.panel.name}.`, {
    label: "Use the panel's own",
    run: () => call('useDefaultSequence', {}),
  })
}
</script>

<template>
  <select aria-label="Panel" :value="state.panel.id" @change="choose(textOf($event))">
    <optgroup v-for="(members, label) in groups" :key="label" :label="label">
      <option v-for="{ id, name } in members" :key="id" :value="id">{{ name }}</option>
    </optgroup>
  </select>
</template>
