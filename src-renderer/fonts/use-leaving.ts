import { useEventListener } from '@vueuse/core'
import { onUnmounted } from 'vue'

/** For a view that puts its work on the panel. It is left by a reload or a closed tab too, which unmount nothing. */
export function onLeaving(giveBack: () => void): void {
  onUnmounted(giveBack)
  useEventListener('pagehide', giveBack)
}
