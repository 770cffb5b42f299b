import { InputError } from '../../../model/input-error.ts';

/** Enough for several links that each fill the largest legal frame. */
const BASE_STEPS = 16_000_000;
const STEPS_PER_BYTE = 5;

/** Rough costs, with one look at one word as the unit. */
const STEPS = { word: 1, character: 1, sample: 10, placement: 150 };

/** A few bytes of TMATS can describe millions of samples. This keeps the work in proportion to the file. */
export class Budget {
  private left: number;

  constructor(fileBytes: number) {
    this.left = BASE_STEPS + fileBytes * STEPS_PER_BYTE;
  }

  spend(count: number, kind: keyof typeof STEPS): void {
    this.left -= count * STEPS[kind];
    if (this.left >= 0) return;
    throw new InputError(
      'The file describes too many samples to read at once. Check its word and frame intervals, or save each link in a file of its own.',
    );
  }
}
