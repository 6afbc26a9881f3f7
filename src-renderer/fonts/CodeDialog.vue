<script setup lang="ts">
import { computed, ref } from 'vue'
import { StudioError } from '@shared/errors'
import { glyphName } from '@shared/fonts/font'
import { added, recoded } from '@shared/fonts/glyph-edits'
import { codesNamedBy } from '@shared/fonts/search'
import { counted } from '@shared/words'
import { useFonts } from './fonts-store'
import PromptDialog from './PromptDialog.vue'
import { useSelection } from './selection-store'

const NAMES_SHOWN = 6

const { purpose } = defineProps<{ purpose: 'Add' | 'Copy' | 'Remap' }>()
const fonts = useFonts()
const selection = useSelection()
const text = ref(purpose === 'Add' && !selection.listed.length ? selection.query : '')
const replaces = ref(false)

const codes = computed(() => codesNamedBy(text.value))
const understood = computed(
  () => codes.value.slice(0, NAMES_SHOWN).map(glyphName).join(', ') + (codes.value[NAMES_SHOWN] ? '…' : ''),
)
const title = computed(() => {
  const { glyphs } = selection
  const one = glyphs.length === 1 && glyphs[0]
  return purpose === 'Add'
    ? 'Add glyphs'
    : `${purpose} ${one ? glyphName(one.code) : counted(glyphs.length, 'glyph')}`
})

function submit(): void {
  const [code] = codes.value
  if (code === undefined || (purpose !== 'Add' && codes.value.length > 1))
    throw new StudioError('bad-value', 'That is not one code.', 'Type a character, or a code such as U+20AC.')
  const patch =
    purpose === 'Add'
      ? added(fonts.font, codes.value)
      : recoded(fonts.font, selection.glyphs, code, { keeps: purpose === 'Copy', replaces: replaces.value })
  if (!patch.changed.length)
    throw new StudioError(
      'bad-value',
      `The font has ${understood.value} already.`,
      'Search for it in the grid.',
    )
  if (fonts.edit({ patch })) selection.reveal(patch.changed)
}
</script>

<template>
  <PromptDialog :title :action="purpose" :submit>
    <label>
      {{ purpose === 'Add' ? 'Characters or a code' : 'To character or code' }}
      <input
        v-model="text"
        type="text"
        class="spacer"
        placeholder="€ or U+20AC"
        autofocus
        spellcheck="false"
      />
    </label>
    <p class="muted">
      {{ understood }}
      <template v-if="purpose !== 'Add' && selection.glyphs.length > 1">
        The first glyph goes there, and the rest follow at their own distances.
      </template>
    </p>
    <label v-if="purpose !== 'Add'"><input v-model="replaces" type="checkbox" />Replace what is there</label>
  </PromptDialog>
</template>
