<script setup lang="ts">
import { call } from '../api/client'
import { useImport } from './import-store'

const source = useImport()
</script>

<template>
  <span>
    <button v-if="source.busy" type="button" class="button" @click="call('cancelJob', {})">Cancel</button>
    <button class="button primary" :disabled="source.busy || !(source.isFile || source.text.trim())">
      {{ source.busy ? 'Reading…' : 'Import' }}
    </button>
  </span>
</template>

<style scoped>
span {
  display: flex;
  gap: 10px;
  margin-left: auto;
}
</style>
