/** The moment at which a search must stop. */
export class Deadline {
  private readonly end: number;

  constructor(seconds: number) {
    this.end = performance.now() + seconds * 1000;
  }

  get secondsLeft(): number {
    return Math.max(0, this.end - performance.now()) / 1000;
  }

  get passed(): boolean {
    return this.secondsLeft === 0;
  }
}

/**
 * An allowance of search steps. Effort is counted in steps rather than seconds, so that a run which finishes
 * does the same work on every machine.
 */
export class Budget {
  constructor(
    private steps: number,
    private readonly deadline: Deadline,
    private readonly parent?: Budget,
  ) {}

  /** A smaller allowance, whose steps count against this one too. */
  share(steps: number): Budget {
    return new Budget(steps, this.deadline, this);
  }

  /** False once the steps or the time have run out. */
  spend(): boolean {
    return this.steps-- > 0 && (this.parent?.spend() ?? !this.deadline.passed);
  }
}
