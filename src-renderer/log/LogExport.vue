<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui'
import { LOG_FORMATS, type LogFormat } from '@shared/contract/capture'
import { call } from '../api/client'
import { receive } from '../files/transfers'

const LABELS: Record<LogFormat, string> = {
  steps: '.steps, to edit or send again',
  csv: 'CSV, for a spreadsheet',
  vcd: 'VCD, for PulseView or GTKWave',
}

defineProps<{ disabled: boolean }>()
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger class="button small" :disabled>Save the log<ChevronDown /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu" align="end" :side-offset="4">
        <DropdownMenuItem
          v-for="format in LOG_FORMATS"
          :key="format"
          @select="receive(call('exportLog', { format }))"
        >
          {{ LABELS[format] }}
        </DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
