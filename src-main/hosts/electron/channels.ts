export const CALL_CHANNEL = 'studio:call'
export const EVENT_CHANNEL = 'studio:event'
