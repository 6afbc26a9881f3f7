<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, ref, useTemplateRef, type ComponentPublicInstance } from 'vue'
import { explainSteps } from '@shared/sequence/explain'
import type { Section } from '@shared/sequence/steps'
import { stepLine } from '@shared/sequence/steps-writer'
import { call } from '../api/client'
import { useStudio } from '../shell/studio-store'
import { dsiGroupsOf } from './dsi-groups'
import StepEntry from './StepEntry.vue'
import StepRow from './StepRow.vue'

const { section } = defineProps<{ section: Section }>()
const studio = useStudio()
const scroller = useTemplateRef<HTMLElement>('scroller')

const steps = computed(() => studio.state.sequence[section])
const meanings = computed(() => explainSteps(studio.chip, steps.value))
const dsiGroups = computed(() => dsiGroupsOf(steps.value, meanings.value))
const chosen = ref<number>()
const selected = computed(() =>
  chosen.value === undefined || !steps.value.length
    ? undefined
    : Math.min(chosen.value, steps.value.length - 1),
)
const editing = ref<number>()
const dragged = ref<number>()
const dropAt = ref<number>()
const insertAt = computed(() => (selected.value === undefined ? steps.value.length : selected.value + 1))

const list = useVirtualizer(
  computed(() => ({
    count: steps.value.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => 28,
    overscan: 12,
  })),
)
const rows = computed(() =>
  list.value.getVirtualItems().flatMap(({ index, start }) => {
    const step = steps.value[index]
    return step ? [{ index, start, step }] : []
  }),
)

function measure(element: Element | ComponentPublicInstance | null): void {
  if (element instanceof Element) list.value.measureElement(element)
}

function select(index: number): void {
  chosen.value = Math.max(0, Math.min(index, steps.value.length - 1))
  list.value.scrollToIndex(chosen.value)
}

async function move(from: number | undefined, to: number): Promise<void> {
  if (from === undefined || from === to || to < 0 || to >= steps.value.length) return
  await call('moveStep', { section, from, to })
  select(to)
}

function remove(index: number): void {
  void call('spliceSteps', { section, index, count: 1, text: '' })
}

function finishEdit(): void {
  editing.value = undefined
  scroller.value?.focus()
}

function onKey(event: KeyboardEvent): void {
  const index = selected.value
  const by = { ArrowUp: -1, ArrowDown: 1 }[event.key]
  if (by && event.altKey) void move(index, (index ?? 0) + by)
  else if (by) select(index === undefined ? 0 : index + by)
  else if (index === undefined) return
  else if (event.key === 'Enter' && !event.ctrlKey && !event.metaKey) editing.value = index
  else if (event.key === 'Delete' || event.key === 'Backspace') remove(index)
  else if (event.key === 'Escape') chosen.value = undefined
  else return
  event.preventDefault()
}
</script>

<template>
  <div ref="scroller" class="scroller" tabindex="0" role="group" aria-label="Steps" @keydown.self="onKey">
    <div class="rows" role="list" :style="{ height: `${list.getTotalSize()}px` }">
      <div
        v-for="{ index, start, step } in rows"
        :key="index"
        :ref="measure"
        class="slot"
        :class="dropAt === index && dragged !== undefined && (dragged < index ? 'below' : 'above')"
        role="listitem"
        :data-index="index"
        :style="{ transform: `translateY(${start}px)` }"
        :draggable="editing !== index"
        @dragstart="dragged = index"
        @dragover.prevent="dropAt = index"
        @drop="move(dragged, index)"
        @dragend="dragged = dropAt = undefined"
      >
        <h3 v-if="dsiGroups.get(index)" class="group-title">{{ dsiGroups.get(index) }}</h3>
        <StepEntry
          v-if="editing === index"
          label="Step"
          :initial="stepLine(step).replace(/ +#/, '  #')"
          :place="{ section, index, count: 1 }"
          @done="finishEdit"
          @cancel="finishEdit"
        />
        <StepRow
          v-else
          :class="{ grouped: dsiGroups.has(index) }"
          :step="step"
          :number="index + 1"
          :meaning="meanings[index] ?? ''"
          :selected="selected === index"
          :is-last="index === steps.length - 1"
          @click="chosen = index"
          @edit="editing = index"
          @move="move(index, index + $event)"
          @remove="remove(index)"
        />
      </div>
    </div>
    <p v-if="!steps.length" class="empty">This section has no steps. Add one below.</p>
  </div>
  <StepEntry
    class="adder"
    label="New step"
    :placeholder="`Add ${selected === undefined ? 'at the end' : `after step ${insertAt}`}: ${studio.family.exampleSteps}`"
    :place="{ section, index: insertAt, count: 0 }"
    @done="select(insertAt)"
  />
</template>

<style scoped>
.rows {
  position: relative;
}

.slot {
  position: absolute;
  width: 100%;
}

.group-title {
  padding: 5px 12px;
  background: var(--sunken);
  font-weight: 600;
}

.grouped {
  box-shadow: inset 3px 0 var(--edge);
}

.above {
  border-top: 2px solid var(--accent);
}

.below {
  border-bottom: 2px solid var(--accent);
}

.adder {
  padding: 8px 12px;
  border-top: 1px solid var(--line);
}
</style>
