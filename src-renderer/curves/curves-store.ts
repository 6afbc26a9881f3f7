import { defineStore } from 'pinia'
import { reactive, ref, watch } from 'vue'
import { useStudio } from '../shell/studio-store'

export type CurvesTab = 'luminance' | 'frameRate' | 'pulses' | 'fade'

export interface FadeChoices {
  from: number
  /** Until it is chosen, the fade ends at the project's own value. */
  to?: number
  steps: number
  name: string
}

/** Choices that outlast a change of view, but are no part of the project. */
export const useCurves = defineStore('curves', () => {
  const { state } = useStudio()
  const tab = ref<CurvesTab>('luminance')
  const fade = reactive<FadeChoices>({ from: 0, steps: 16, name: 'oled_fade' })

  watch(
    () => state.panel.id,
    () => {
      Object.assign(fade, { from: 0, to: undefined })
      if (tab.value === 'pulses') tab.value = 'luminance'
    },
  )
  return { tab, fade }
})
