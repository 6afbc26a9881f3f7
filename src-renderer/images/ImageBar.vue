<script setup lang="ts">
import { Braces, FilePlus, FolderOpen, Trash2 } from '@lucide/vue'
import type { ProjectImage } from '@shared/images/image'
import { call } from '../api/client'
import { useEditQueue } from '../api/edit-queue'
import { ACTIONS } from '../shell/actions'
import { useLayout } from '../shell/layout-store'
import { useNotices } from '../shell/notices-store'
import { useStudio } from '../shell/studio-store'
import { textOf } from '../ui/form-values'
import IconButton from '../ui/IconButton.vue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import { useImages } from './images-store'

const PANES = [
  { value: 'adjust', label: 'Adjust' },
  { value: 'touch', label: 'Touch up' },
  { value: 'place', label: 'Place' },
  { value: 'export', label: 'Export' },
] as const

const { state } = useStudio()
const images = useImages()
const layout = useLayout()

function remove({ id, name }: ProjectImage): void {
  useEditQueue().enqueue(undefined, async () => {
    await call('removeImage', { id })
    useNotices().tell(`Removed ${name}.`, { label: 'Undo', run: ACTIONS.undo })
  })
}
</script>

<template>
  <div class="toolbar">
    <select
      v-if="images.chosen"
      aria-label="Image"
      :value="images.chosen.id"
      @change="images.choose(textOf($event))"
    >
      <option v-for="{ id, name } in state.images" :key="id" :value="id">{{ name }}</option>
    </select>
    <strong v-else>Images</strong>
    <span>
      <IconButton
        :icon="FolderOpen"
        label="Open a picture"
        hint="Open a picture: PNG, JPEG, BMP, GIF, XBM or PBM"
        @click="ACTIONS.open"
      />
      <IconButton :icon="Braces" label="Paste an array" @click="layout.dialog = 'imageArray'" />
      <IconButton :icon="FilePlus" label="Start a blank image" @click="layout.dialog = 'blankImage'" />
      <IconButton
        v-if="images.chosen"
        :icon="Trash2"
        label="Remove this image"
        @click="remove(images.chosen)"
      />
    </span>
    <SegmentedChoice
      v-if="images.chosen || state.layers.length || images.pane === 'place'"
      class="panes"
      label="Pane"
      :options="PANES"
      :value="images.pane"
      @choose="images.pane = $event"
    />
  </div>
</template>

<style scoped>
select {
  flex: 0 1 210px;
  font-weight: 600;
}

span {
  display: flex;
}

.panes {
  margin-left: auto;
}
</style>
