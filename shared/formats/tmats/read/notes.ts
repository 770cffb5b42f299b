const MOST_EXAMPLES = 12;

/** One frame or measurement cannot be read, though the rest of the file can. The message follows "because". */
export class Unreadable extends Error {}

/** Runs a reading step, and hands back why it failed instead of throwing. */
export function attempt<Result>(step: () => Result): Result | Unreadable {
  try {
    return step();
  } catch (error) {
    if (error instanceof Unreadable) return error;
    throw error;
  }
}

/** What the reader left out, repaired or assumed. */
export class Notes {
  private readonly examples = new Map<string, { shown: string[]; more: number }>();

  /** Notes that are given an example are gathered under their sentence, which then has no full stop. */
  add(sentence: string, example?: string): void {
    const examples = this.examples.get(sentence) ?? { shown: [], more: 0 };
    if (examples.shown.length === MOST_EXAMPLES) examples.more++;
    else if (example !== undefined) examples.shown.push(example);
    this.examples.set(sentence, examples);
  }

  list(): string[] {
    return [...this.examples].map(([sentence, { shown, more }]) => {
      if (shown.length === 0) return sentence;
      return `${sentence}: ${shown.join(', ')}${more > 0 ? ` and ${more} more` : ''}.`;
    });
  }
}
