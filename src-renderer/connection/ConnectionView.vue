<script setup lang="ts">
import { computed } from 'vue'
import { hexLiteral } from '@shared/hex'
import { clockRange, formatHertz } from '@shared/link/buses'
import type { Link } from '@shared/link/link'
import { call } from '../api/client'
import { ACTIONS } from '../shell/actions'
import { hintOf } from '../shell/keys'
import { useStudio } from '../shell/studio-store'
import { textOf } from '../ui/form-values'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import { useBridges } from './bridges-store'
import BusScan from './BusScan.vue'

const USUAL_CLOCKS = [10e3, 50e3, 100e3, 200e3, 400e3]
const USUAL_ADDRESSES = [0x3c, 0x3d]

const { state } = useStudio()
const bridges = useBridges()
const connected = computed(() => state.connection.state === 'connected')

const clocks = computed(() => {
  const [slowest, fastest] = (bridges.current &&
    clockRange(bridges.current, state.panel, state.link.bus)) ?? [0, 0]
  const usable = USUAL_CLOCKS.filter((hertz) => hertz >= slowest && hertz <= fastest)
  return [...new Set([...usable, state.link.clockHz])].sort((a, b) => a - b)
})
const addresses = computed(() =>
  [...new Set([...USUAL_ADDRESSES, state.link.address])].map((value) => ({
    value,
    label: hexLiteral(value),
  })),
)

function change(part: Partial<Link>): void {
  void call('setLink', { link: { ...state.link, ...part } })
}
</script>

<template>
  <section class="view" aria-label="Connection">
    <div class="toolbar">
      <h2 class="spacer clipped">{{ bridges.current?.label }}</h2>
      <button class="button" :title="hintOf('restart')" @click="ACTIONS.restart">Reset and resend</button>
      <button v-if="connected" class="button" @click="call('disconnect', {})">Disconnect</button>
      <button v-else class="button primary" @click="call('connect', {})">Connect</button>
    </div>
    <div class="scroller settings">
      <span>Address</span>
      <span class="line">
        <SegmentedChoice
          label="Address"
          :options="addresses"
          :value="state.link.address"
          @choose="change({ address: $event })"
        />
        <span class="muted">{{ hexLiteral(state.link.address << 1) }} as an 8-bit write address</span>
      </span>
      <span />
      <BusScan />
      <label for="clock">Clock</label>
      <select id="clock" :value="state.link.clockHz" @change="change({ clockHz: Number(textOf($event)) })">
        <option v-for="hertz in clocks" :key="hertz" :value="hertz">{{ formatHertz(hertz) }}</option>
      </select>
      <label for="reset-pin">Reset pin</label>
      <span class="line">
        <select
          id="reset-pin"
          :value="state.link.pins.reset ?? ''"
          @change="change({ pins: textOf($event) ? { reset: textOf($event) } : {} })"
        >
          <option value="">not wired</option>
          <option v-for="pin in bridges.current?.pins" :key="pin">{{ pin }}</option>
        </select>
        <span v-if="!state.link.pins.reset" class="muted">Commands bring the chip to its reset state.</span>
      </span>
    </div>
  </section>
</template>

<style scoped>
.settings {
  display: grid;
  grid-template-columns: 90px 1fr;
  gap: 10px;
  align-content: start;
  align-items: center;
  padding: 14px 12px;
}

.line {
  display: flex;
  gap: 10px;
  align-items: center;
}

select {
  width: 130px;
}
</style>
