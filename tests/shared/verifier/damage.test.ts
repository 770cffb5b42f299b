import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { actualRate, type DataCycleMap, type Placement } from '../../../shared/model/map.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { exactValue } from '../../../shared/model/rate.ts';
import { solveDac } from '../../../shared/solver/paper/dac.ts';
import { verifyMap, type FaultCode } from '../../../shared/verifier/verify.ts';
import { problems } from '../../support/arbitraries.ts';
import { solvedOf } from '../../support/problems.ts';
import { withPlacement } from '../../support/sample-map.ts';

interface Target {
  map: DataCycleMap;
  victim: Placement;
  other: Placement;
  asked: Parameter;
}

const moved = (change: (target: Target) => Partial<Placement>) => (target: Target) =>
  withPlacement(target.victim.name, change(target), target.map);

/** The highest whole bit rate at which the victim is too slow. */
function justTooSlow({ map, victim, asked }: Target): number {
  const onTheRate = exactValue(asked.rate)
    .mul(map.bitRate)
    .div(exactValue(actualRate(map, [victim])));
  return onTheRate.ceil().valueOf() - 1;
}

const DAMAGES: [string, FaultCode, (target: Target) => DataCycleMap][] = [
  [
    'a parameter dropped',
    'missing',
    ({ map, victim }) => ({ ...map, placements: map.placements.filter((each) => each !== victim) }),
  ],
  [
    'a parameter doubled',
    'overlap',
    ({ map, victim }) => ({ ...map, placements: [...map.placements, victim] }),
  ],
  ['a parameter renamed', 'unrequested', moved(() => ({ name: 'STRANGER' }))],
  ['a sample cut short', 'size', moved(({ victim }) => ({ bits: victim.bits - 1 }))],
  [
    'a move onto another',
    'overlap',
    moved(({ victim, other }) => ({ ...other, name: victim.name, bits: 1 })),
  ],
  ['a move onto the sync', 'overlap', moved(({ map }) => ({ word: map.syncWords - 1 }))],
  ['a move out of the frame', 'position', moved(({ map }) => ({ word: map.minorFrameWords }))],
  ['a move across a word boundary', 'position', moved(({ map }) => ({ bitOffset: map.wordBits - 1 }))],
  ['an uneven word interval', 'spacing', moved(({ map }) => ({ wordInterval: map.minorFrameWords + 1 }))],
  ['an uneven frame interval', 'spacing', moved(({ map }) => ({ frameInterval: map.minorFrames + 1 }))],
  ['the frame ID on a parameter', 'overlap', ({ map, victim }) => ({ ...map, frameIdWord: victim.word })],
  ['a used word reserved', 'reserved', ({ map, victim }) => ({ ...map, reservedWords: [victim.word] })],
  ['a bit rate just too low', 'too-slow', (target) => ({ ...target.map, bitRate: justTooSlow(target) })],
  ['a flattering efficiency', 'claim', ({ map }) => ({ ...map, efficiency: map.efficiency + 0.001 })],
  ['an unearned "optimal"', 'claim', ({ map }) => ({ ...map, optimal: true })],
];

describe('the verifier catches', () => {
  it.each(DAMAGES)('%s', async (_, code, damage) => {
    await fc.assert(
      fc.asyncProperty(problems(fc.constant([]), 2, 15), fc.nat(), async (problem, pick) => {
        const { map } = solvedOf(await solveDac(problem));
        const { placements } = map;
        const index = pick % placements.length;
        const other = placements[(index + 1) % placements.length]!;
        const damaged = damage({ map, victim: placements[index]!, other, asked: problem.parameters[index]! });
        expect(verifyMap(map, problem.parameters)).toEqual([]);
        expect(verifyMap(damaged, problem.parameters).map((fault) => fault.code)).toContain(code);
      }),
      { numRuns: 40 },
    );
  });
});
