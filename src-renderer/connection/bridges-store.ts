import { useIntervalFn } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { BridgeInfo } from '@shared/contract/state'
import { attempt } from '../api/client'
import { useStudio } from '../shell/studio-store'

/** node-hid has no hot-plug events. */
const POLL_MS = 2000

export const useBridges = defineStore('bridges', () => {
  const { state } = useStudio()
  const all = shallowRef<BridgeInfo[]>([])

  async function refresh(): Promise<void> {
    const outcome = await attempt('findBridges', {})
    if (outcome.ok && JSON.stringify(outcome.value) !== JSON.stringify(all.value)) all.value = outcome.value
  }
  useIntervalFn(refresh, POLL_MS, { immediateCallback: true })

  /** The chosen bridge, or another of its kind while it is unplugged. */
  const current = computed(() => {
    const kindOf = (name: string): string | undefined => name.replace(/^sim:/, '').split(':')[0]
    const { bridge } = state.link
    return (
      all.value.find(({ name }) => name === bridge) ??
      all.value.find(({ name }) => kindOf(name) === kindOf(bridge))
    )
  })
  return { all, current }
})
