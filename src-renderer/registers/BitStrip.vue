<script setup lang="ts">
import { encode, formFor, type Command } from '@shared/controllers/command'
import type { Field } from '@shared/controllers/field'
import { hex, hexBytes } from '@shared/hex'
import { useStudio } from '../shell/studio-store'
import { steady } from '../ui/steady'
import { useRegisters } from './registers-store'

const { field, command, written } = defineProps<{ field: Field; command: Command; written?: number[] }>()
const studio = useStudio()
const registers = useRegisters()

/** The byte that holds the field. One that only chooses between opcodes lives in the opcode. */
const strip = steady(() => {
  const { settings } = studio.traced
  const form = formFor(command, settings)
  const places = form.places.get(field.id)
  const at = places?.[0]?.byte ?? 0
  const bytes = written ?? encode(command, settings)
  const byte = bytes[at] ?? 0
  const asDefault = encode(command, { ...settings, [field.id]: registers.defaults[field.id] ?? 0 })[at] ?? 0
  const bits = [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => {
    const own = places ? places.some((place) => place.bit === bit) : field.id in form.when
    return { level: (byte >> bit) & 1, own, changed: own && ((byte ^ asDefault) >> bit) & 1 }
  })
  const code = at === 0 ? hex(byte) : `${hex(bytes[0] ?? 0)}${at > 1 ? '…' : ' '}${hex(byte)}`
  return {
    bits,
    code,
    hint: `${command.name}: ${hexBytes(bytes)}. Marked bits differ from the panel's default.`,
  }
})
</script>

<template>
  <span class="strip mono" :title="strip.hint">
    <span class="code">{{ strip.code }}</span>
    <span class="bits">
      <span v-for="({ level, own, changed }, index) in strip.bits" :key="index" :class="{ own, changed }">
        {{ level }}
      </span>
    </span>
  </span>
</template>

<style scoped>
.strip,
.bits {
  display: flex;
  align-items: center;
}

.code {
  width: 46px;
  padding-right: 8px;
  text-align: right;
  white-space: nowrap;
}

.bits span {
  width: 9px;
  color: var(--muted);
  font-size: 11px;
  text-align: center;
}

.bits span:nth-child(5) {
  margin-left: 3px;
}

.bits .own {
  background: var(--hover);
  color: var(--text);
}

.bits .changed {
  background: var(--accent);
  color: var(--on-accent);
}

@container (width < 560px) {
  .code {
    width: 38px;
    padding: 0;
  }

  .bits {
    display: none;
  }
}
</style>
