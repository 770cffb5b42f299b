/** XTCE forbids the first five marks and blanks. XML cannot hold the rest. */
const FORBIDDEN = /[./:[\]\s\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

export function xtceName(name: string): string {
  return name.replace(FORBIDDEN, '_') || '_';
}

/** Hands out names that differ from one another. Case matters in XTCE. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly lastNumber = new Map<string, number>();

  /** Takes the name as it is, if it is legal and free. */
  takeExactly(name: string): boolean {
    if (xtceName(name) !== name || this.taken.has(name)) return false;
    this.taken.add(name);
    return true;
  }

  /** Takes the nearest legal stem that is free with every one of these endings, and gives the names. */
  take(name: string, endings = ['']): string[] {
    const legal = xtceName(name);
    for (let stem = legal; ;) {
      const names = endings.map((ending) => stem + ending);
      if (!names.some((one) => this.taken.has(one))) return names.filter((one) => this.takeExactly(one));
      const number = (this.lastNumber.get(legal) ?? 1) + 1;
      this.lastNumber.set(legal, number);
      stem = `${legal}_v${number}`;
    }
  }
}
