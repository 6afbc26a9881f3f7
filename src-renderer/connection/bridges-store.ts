import { useIntervalFn } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { BridgeInfo } from '@shared/contract/state'
import { attempt } from '../api/client'
import { useStudio } from '../shell/studio-store'

/** node-hid and serialport have no hot-plug events. */
const POLL_MS = 2000

export const useBridges = defineStore('bridges', () => {
  const { state } = useStudio()
  const all = shallowRef<BridgeInfo[]>([])

  async function refresh(): Promise<void> {
    const outcome = await attempt('findBridges', {})
    if (outcome.ok && JSON.stringify(outcome.value) !== JSON.stringify(all.value)) all.value = outcome.value
  }
  useIntervalFn(refresh, POLL_MS, { immediateCallback: true })

  const current = computed(() => all.value.find(({ name }) => name === state.link.bridge))
  /** Known while the device is unplugged too. */
  const adapter = computed(() => {
    const kind = state.link.bridge.replace(/^sim:/, '').split(':')[0]
    return all.value.find((bridge) => bridge.adapter.id === kind)?.adapter
  })
  return { all, current, adapter }
})
