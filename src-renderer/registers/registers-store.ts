import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import type { Settings } from '@shared/controllers/field'
import { defaultSequence } from '@shared/panels/default-sequence'
import { trace } from '@shared/sequence/trace'
import { call } from '../api/client'
import { useStudio } from '../shell/studio-store'

export const useRegisters = defineStore('registers', () => {
  const studio = useStudio()
  /** What the panel's own init sets. Changes are marked against it. */
  const defaults = computed(() => trace(studio.chip, defaultSequence(studio.state.panel).init).settings)

  const waiting = new Map<string, { values: Settings; gesture?: string }>()
  let sending: Promise<void> | undefined

  async function sendWaiting(): Promise<void> {
    for (const [key, input] of waiting) {
      waiting.delete(key)
      await call('setFields', input)
    }
    sending = undefined
  }

  /** A newer value for the same fields replaces one that still waits. Resolves when main has them all. */
  function set(values: Settings, gesture?: string): Promise<void> {
    waiting.set(Object.keys(values).join(), { values, gesture })
    return (sending ??= sendWaiting())
  }

  return { query: ref(''), defaults, set }
})
