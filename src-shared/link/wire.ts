export interface Destination {
  to: string
  /** Whether `to` is a pin of the bridge. */
  onBridge: boolean
}

/** A panel's pins in order, each with where it goes, and what that cannot show. */
export interface PinPlan {
  pins: [name: string, destination: Destination][]
  /** Whether the order is that of a numbered connector. Common modules differ, and have none. */
  numbered: boolean
  notes: string[]
}

export const tied = (to: string): Destination => ({ to, onBridge: false })
export const driven = (to: string): Destination => ({ to, onBridge: true })
export const [LOW, HIGH, OPEN] = [tied('ground'), tied('logic supply'), tied('leave open')]

export function drivenOr(pin: string | undefined, otherwise: Destination): Destination {
  return pin ? driven(pin) : otherwise
}
