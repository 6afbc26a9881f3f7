<script setup lang="ts">
import { onUnmounted } from 'vue'
import { call } from '../api/client'
import { useStudio } from '../shell/studio-store'
import FailureNote from '../ui/FailureNote.vue'
import ModalDialog from '../ui/ModalDialog.vue'
import ChoiceList from './ChoiceList.vue'
import { useImport } from './import-store'
import SourceText from './SourceText.vue'

const source = useImport()
const studio = useStudio()
onUnmounted(() => source.isFile && source.begin(''))
</script>

<template>
  <ModalDialog :title="source.isFile ? 'Open an init' : 'Paste an init'">
    <form @submit.prevent="source.submit">
      <p v-if="!source.isFile" class="muted">
        C, Python, shell, devicetree or ESPHome from a driver or a datasheet, hex bytes, or .steps. It becomes
        the init of the
        {{ studio.state.panel.name }}; Undo brings the old one back.
      </p>
      <SourceText
        v-if="!source.isFile"
        label="Source"
        :placeholder="studio.family.exampleSource"
        :height="source.failure?.choices ? 120 : 320"
      />
      <FailureNote v-if="source.failure" :failure="source.failure" />
      <ChoiceList v-if="source.failure?.choices" :choices="source.failure.choices" @choose="source.choose" />
      <footer>
        <label>
          Function or array (--entry)
          <input v-model="source.entry" type="text" class="mono" placeholder="found by itself" />
        </label>
        <label class="spacer">
          Values left open (-D)
          <input v-model="source.defines" type="text" class="mono" placeholder="HEIGHT=64 USE_PUMP" />
        </label>
        <button v-if="source.busy" type="button" class="button" @click="call('cancelJob', {})">Cancel</button>
        <button class="button primary" :disabled="source.busy || !(source.isFile || source.text.trim())">
          {{ source.busy ? 'Reading…' : 'Import' }}
        </button>
      </footer>
    </form>
  </ModalDialog>
</template>

<style scoped>
form {
  display: grid;
  gap: 10px;
}

footer {
  display: flex;
  gap: 10px;
  align-items: end;
}

label {
  display: grid;
  gap: 3px;
  font-size: 12px;
}
</style>
