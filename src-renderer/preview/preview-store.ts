import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { Frame } from '@shared/contract/state'
import { controllerOf } from '@shared/controllers/registry'
import { blankRam, patchedRam, type ChipState } from '@shared/panels/chip-state'
import { glassOf } from '@shared/panels/glass'
import { onEvent } from '../api/client'
import { useStudio } from '../shell/studio-store'
import { glassPicture, ramPicture } from './stage-picture'

export const ZOOM_RANGE = { least: 1, most: 16 } as const

/** The emulator's state, as events bring it. The editors have no say in it. */
export const usePreview = defineStore('preview', () => {
  const { state, panels } = useStudio()
  const panel = shallowRef(state.panel)
  const chip = shallowRef<ChipState>()
  const glass = computed(() => chip.value && glassOf(panel.value, chip.value))

  function take({ panelId, signals, patches, whole }: Frame): void {
    // For a moment after a change of panel, the emulator still runs the old one.
    panel.value = [state.panel, panel.value, ...panels].find(({ id }) => id === panelId) ?? state.panel
    const before = whole || !chip.value ? blankRam(controllerOf(panel.value)) : chip.value.ram
    chip.value = { ...signals, ram: patchedRam(before, patches) }
  }
  onEvent('frame', ({ frame }) => take(frame))

  const showsRam = ref(false)
  /** A character panel's RAM is a table, and so has none. */
  const picture = computed(() => {
    if (!showsRam.value) return glass.value && glassPicture(panel.value, glass.value)
    if (panel.value.family !== 'graphic' || chip.value?.family !== 'graphic') return undefined
    return ramPicture(panel.value, chip.value)
  })
  /** Pixels from dot to dot. Without a chosen `zoom` it is the largest that fits. */
  const zoom = ref<number>()
  const fitted = ref<number>(ZOOM_RANGE.least)
  const scale = computed(() => zoom.value ?? fitted.value)

  function zoomBy(steps: number): void {
    zoom.value = Math.min(ZOOM_RANGE.most, Math.max(ZOOM_RANGE.least, scale.value + steps))
  }

  return { panel, chip, glass, take, showsRam, picture, zoom, fitted, scale, zoomBy }
})
