import { watch } from 'vue'
import { ACTIONS } from './actions'
import { useNotices } from './notices-store'
import { useStudio } from './studio-store'

/** The parts of the project that an edit replaces. */
const EDITED = [
  'panel',
  'ownPanels',
  'sequence',
  'content',
  'design',
  'fonts',
  'images',
  'layers',
  'link',
] as const

/** Tells of the edit just made, with an Undo button. That goes with the next edit, which it would undo instead. */
export function offerUndo(text: string): void {
  const { state } = useStudio()
  const notices = useNotices()
  notices.tell(text, { label: 'Undo', run: ACTIONS.undo })
  const offered = notices.notice
  watch(
    EDITED.map((part) => () => state[part]),
    () => notices.notice === offered && (notices.notice = undefined),
    { once: true },
  )
}
