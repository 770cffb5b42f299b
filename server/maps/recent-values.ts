/**
 * Keeps the most recently used values, up to a total weight. A key must name content that never changes, so
 * nothing is ever invalidated and servers need not agree. Callers share the values, and must not alter them.
 */
export class RecentValues<Value> {
  /** Least recently used first. */
  private readonly entries = new Map<string, { value: Value; weight: number }>();
  private weight = 0;

  constructor(private readonly capacity: number) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  add(key: string, value: Value, weight: number): Value {
    if (weight > this.capacity || this.entries.has(key)) return value;
    this.entries.set(key, { value, weight });
    this.weight += weight;
    for (const [oldest, entry] of this.entries) {
      if (this.weight <= this.capacity) break;
      this.entries.delete(oldest);
      this.weight -= entry.weight;
    }
    return value;
  }
}
