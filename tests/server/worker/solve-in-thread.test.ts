import { expect, test } from 'vitest';
import { outcomeAtDeadline } from '../../../server/worker/deadline.ts';
import { solveInThread } from '../../../server/worker/solve-in-thread.ts';
import { InputError } from '../../../shared/model/input-error.ts';
import { DEFAULT_OPTIONS } from '../../../shared/model/options.ts';
import type { Progress, Solved } from '../../../shared/model/outcome.ts';
import { verifyMap } from '../../../shared/verifier/verify.ts';
import { HARD_LIST, HARD_OPTIONS } from '../../support/hard-problem.ts';

const endless = {
  parameters: HARD_LIST,
  options: { ...DEFAULT_OPTIONS, ...HARD_OPTIONS, timeLimitSeconds: 600 },
};

test('an abort ends a solve that is under way, and its last progress makes a true outcome', async () => {
  const controller = new AbortController();
  let last!: Progress;
  const onProgress = (progress: Progress) => {
    last = progress;
    if (progress.map) controller.abort(new Error('enough'));
  };
  await expect(solveInThread(endless, { onProgress, signal: controller.signal })).rejects.toThrow('enough');

  const outcome = outcomeAtDeadline(last, endless) as Solved;
  expect(outcome).toMatchObject({ status: 'solved', timedOut: true, map: { optimal: false } });
  expect(verifyMap(outcome.map, endless.parameters, endless.options)).toEqual([]);

  const keep = { ...outcome.map, bitRate: outcome.map.bitRate - 1 };
  expect(outcomeAtDeadline(last, { ...endless, keep })).toMatchObject({ keep: { frameKept: false } });
});

test('a solver that overruns with no map has timed out, and has proven nothing', () => {
  expect(outcomeAtDeadline({ lowerBound: 4000 }, endless)).toMatchObject({
    status: 'timed-out',
    reason: expect.stringContaining('600 s'),
  });
});

test('bad input is still an InputError after crossing from the thread', async () => {
  const options = { ...endless.options, pins: [{ name: 'UNKNOWN', word: 2 }] };
  await expect(solveInThread({ ...endless, options })).rejects.toThrow(InputError);
});

test('background solves that follow each other in a kept thread each get their own outcome', async () => {
  const problemOf = (name: string) => ({
    parameters: [{ name, rate: '10', bits: 16 }],
    options: DEFAULT_OPTIONS,
  });
  const placed = async (name: string, signal?: AbortSignal) => {
    const { map } = (await solveInThread(problemOf(name), { background: true, signal })) as Solved;
    return map.placements.map((placement) => placement.name).join();
  };
  const finished = new AbortController();
  expect(await placed('A', finished.signal)).toBe('A');
  const next = Promise.all([placed('B'), placed('C')]);
  finished.abort();
  expect(await next).toEqual(['B', 'C']);

  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error('enough'));
  await expect(
    solveInThread(endless, { background: true, onProgress, signal: controller.signal }),
  ).rejects.toThrow('enough');
  expect(await placed('D')).toBe('D');
});
