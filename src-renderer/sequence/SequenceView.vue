<script setup lang="ts">
import { ref } from 'vue'
import { SECTIONS, type Section } from '@shared/sequence/steps'
import { call } from '../api/client'
import { useNotices } from '../shell/notices-store'
import { useStudio } from '../shell/studio-store'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import RecipeEditor from './RecipeEditor.vue'
import StepList from './StepList.vue'

const { state } = useStudio()
const section = ref<Section>('init')
const options = SECTIONS.map((value) => ({ value, label: value.charAt(0).toUpperCase() + value.slice(1) }))

async function restore(): Promise<void> {
  await call('useDefaultSequence', {})
  const origin = state.panel.sequenceFrom === 'datasheet' ? 'its datasheet gives' : 'is assumed for it'
  useNotices().tell(`The panel now runs the sequence that ${origin}.`, {
    label: 'Undo',
    run: () => call('undo', {}),
  })
}
</script>

<template>
  <section class="view" aria-label="Sequence">
    <div class="toolbar">
      <SegmentedChoice label="Section" :options="options" :value="section" @choose="section = $event" />
      <span class="spacer" />
      <button class="button" @click="restore">Use the panel's own</button>
    </div>
    <StepList :key="section" :section="section" />
    <RecipeEditor v-if="section === 'init' && state.panel.family === 'graphic'" :panel="state.panel" />
  </section>
</template>
