/** How many keys are remembered as offered once. */
const CANDIDATES = 32;

/**
 * Keeps the most recently used values, up to a total weight. A key must name content that never changes, so
 * nothing is ever invalidated and servers need not agree. Callers share the values, and must not alter them.
 *
 * By default a value is kept only when it is offered a second time soon. Keeping those that nobody asks for again would cost
 * the garbage collector more than the others save.
 */
export class RecentValues<Value> {
  /** Least recently used first. */
  private readonly entries = new Map<string, { value: Value; weight: number }>();
  private readonly candidates = new Set<string>();
  private weight = 0;

  constructor(
    private readonly capacity: number,
    private readonly policy = { keepsAtOnce: false },
  ) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  add(key: string, value: Value, weight: number): Value {
    if (weight > this.capacity || this.entries.has(key)) return value;
    if (!this.policy.keepsAtOnce && !this.wasOffered(key)) return value;
    this.entries.set(key, { value, weight });
    this.weight += weight;
    for (const [oldest, entry] of this.entries) {
      if (this.weight <= this.capacity) break;
      this.entries.delete(oldest);
      this.weight -= entry.weight;
    }
    return value;
  }

  private wasOffered(key: string): boolean {
    if (this.candidates.delete(key)) return true;
    this.candidates.add(key);
    if (this.candidates.size > CANDIDATES) this.candidates.delete(this.candidates.values().next().value!);
    return false;
  }
}
