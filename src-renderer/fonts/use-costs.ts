import { useDebounceFn } from '@vueuse/core'
import { ref, shallowRef, watch, type Ref, type ShallowRef } from 'vue'
import type { FontCost } from '@shared/contract/fonts'
import { call } from '../api/client'
import { useEditQueue } from '../api/edit-queue'
import { useFonts } from './fonts-store'

const PAUSE_MS = 80

/** What the chosen font's subset costs in each format. A newer question cancels main's work on the last. */
export function useCosts(): { costs: ShallowRef<FontCost[]>; stale: Ref<boolean> } {
  const fonts = useFonts()
  const queue = useEditQueue()
  const costs = shallowRef<FontCost[]>([])
  const stale = ref(true)
  let latest = 0

  const ask = useDebounceFn(async (turn: number) => {
    await queue.settled()
    const answer = await call('fontCosts', { id: fonts.id })
    if (turn !== latest || answer === null) return
    costs.value = answer ?? []
    stale.value = false
  }, PAUSE_MS)

  watch(
    [
      () => fonts.font.glyphs,
      () => JSON.stringify([fonts.chosen.subset, fonts.font.ascent, fonts.font.descent]),
    ],
    () => {
      stale.value = true
      void ask(++latest)
    },
    { immediate: true },
  )
  return { costs, stale }
}
