import { expect, test } from 'vitest';
import type { Parameter } from '../../../../shared/model/parameter.ts';
import { Deadline } from '../../../../shared/solver/best/budget.ts';
import { workloadOf } from '../../../../shared/solver/best/demand/demands.ts';
import { seededRandom } from '../../../../shared/solver/best/placement/style.ts';
import { Shape } from '../../../../shared/solver/best/shapes/shape.ts';
import { FrameSearch } from '../../../../shared/solver/fit/frame-search.ts';
import { kindsOf } from '../../../../shared/solver/fit/kinds.ts';
import { Menu } from '../../../../shared/solver/fit/menu.ts';
import { compareScores, NOTHING, targetsToBeat } from '../../../../shared/solver/fit/score.ts';
import { standingOf } from '../../../../shared/solver/fit/setting.ts';
import { problemOf } from '../../../support/problems.ts';

const CASES = Number(process.env.CYCLEMAP_FRAME_CASES ?? 40);

// Frames whose periods clash are where the count of words is not enough. They are too large for the brute force.
test('no selection can be placed that reaches a target which branching refuted', async () => {
  const random = seededRandom(Number(process.env.PROPERTY_SEED ?? 106));
  const pick = <Item>(...items: Item[]) => items[Math.floor(random() * items.length)]!;
  let beyondTheCount = 0;
  for (let run = 0; run < CASES; run++) {
    const length = pick(30, 36, 42, 60);
    const parameters = Array.from({ length: 9 }, (_, index): Parameter => {
      const rate = pick(0.5, 1, 2, 3, 4, 5, 6, 7, 10);
      const slowable = random() < 0.5 && { minRate: String(rate / pick(2, 4)) };
      const group = index < 2 && run % 3 === 0 && { group: 'G' };
      return {
        name: `P${index}`,
        rate: String(rate),
        bits: pick(16, 16, 32),
        priority: pick('required', 'desired'),
        ...slowable,
        ...group,
      };
    });
    const problem = problemOf(parameters);
    const workload = workloadOf(problem);
    const frame = { shape: new Shape(problem.options, length, 4), bitRate: 16 * length, loose: false };
    const menu = new Menu(workload, kindsOf(workload, standingOf(problem)), frame);
    const search = new FrameSearch(menu, 0, new Deadline(60));
    let selections: number[][] = [[]];
    for (const { costs, count } of menu.items) {
      for (const level of costs.keys())
        selections = selections.flatMap((start) =>
          Array.from({ length: 1 + (level > 0 ? start.at(-1)! : count) }, (_, taken) => [...start, taken]),
        );
    }
    const bestFirst = selections
      .map((counts) => Int32Array.from(counts))
      .map((selection) => ({ selection, score: menu.scoreOf(selection) }))
      .sort((a, b) => compareScores(b.score, a.score));
    let best = NOTHING;
    for (const { selection, score } of bestFirst) {
      best = score;
      if (typeof (await search.place(selection)) !== 'string') break;
    }
    expect(await search.seek(best, 2)).not.toBe('refuted');
    if (compareScores(search.tally.best()!, best) <= 0) continue;
    const findings = [];
    for (const target of targetsToBeat(best)) findings.push(await search.seek(target, 2));
    if (findings.every((finding) => finding === 'refuted')) beyondTheCount++;
  }
  expect(beyondTheCount).toBeGreaterThan(CASES / 10);
}, 300_000);
