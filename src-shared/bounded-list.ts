/** Keeps the newest `capacity` items, in constant memory. */
export class BoundedList<T> {
  private items: T[] = []
  private oldest = 0

  constructor(private readonly capacity: number) {}

  get length(): number {
    return this.items.length
  }

  push(item: T): void {
    if (this.items.length < this.capacity) this.items.push(item)
    else {
      this.items[this.oldest] = item
      this.oldest = (this.oldest + 1) % this.capacity
    }
  }

  clear(): void {
    this.items = []
    this.oldest = 0
  }

  /** Oldest first. */
  toArray(): T[] {
    return this.items.slice(this.oldest).concat(this.items.slice(0, this.oldest))
  }
}
