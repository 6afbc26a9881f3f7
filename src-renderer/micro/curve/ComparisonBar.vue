<script setup lang="ts">
import { onUnmounted, watch } from 'vue'
import { call } from '../../api/client'
import { useStudio } from '../../shell/studio-store'
import { textOf } from '../../ui/form-values'
import SegmentedChoice from '../../ui/SegmentedChoice.vue'
import { UNTUNED, useComparison } from '../comparison-store'

const SIDES = [
  { value: true, label: 'Before', hint: 'Send the chosen preset to the panel, without editing the project' },
  { value: false, label: 'Current', hint: "The project's own curve" },
]

const { state } = useStudio()
const comparison = useComparison()

function showReference(isShown: boolean): void {
  void call('tryFields', { values: isShown ? comparison.reference.values : null })
}

function choose(name: string): void {
  comparison.name = name
  comparison.isSplit = true
}

watch(
  () => comparison.reference.name,
  () => state.trial && showReference(true),
)
// The panel must not keep other values than the project's once the switch is out of sight.
onUnmounted(() => state.trial && showReference(false))
</script>

<template>
  <label for="curve-reference">Before</label>
  <select
    id="curve-reference"
    aria-label="Before: the preset to compare with"
    :value="comparison.reference.name"
    @change="choose(textOf($event))"
  >
    <option v-for="{ name } in [UNTUNED, ...state.curvePresets]" :key="name" :value="name">{{ name }}</option>
  </select>
  <span class="muted">Panel shows</span>
  <SegmentedChoice
    label="Panel shows"
    :options="SIDES"
    :value="state.trial !== null"
    @choose="showReference"
  />
</template>

<style scoped>
select {
  flex: 0 1 150px;
}
</style>
