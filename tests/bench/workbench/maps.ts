import type { OptionOverrides } from '../../../shared/merge/types.ts';
import { line, type Scenario, type TestUser } from '../../support/scenario.ts';

const PARAMETERS = 10_000;
const CUSTOMERS = ['Flutter', 'Loads', 'Propulsion', 'Avionics'];
const FRAME = { minorFrameWords: 1024, minorFrames: 256, minorFrameRate: '64', timeLimitSeconds: 60 };

export interface BenchMap {
  name: string;
  settings: OptionOverrides;
  /** Handed out in turn. With the rates they fill about nine tenths of the frame. */
  sizes: number[];
  rates: number[];
}

export const BENCH_MAPS: BenchMap[] = [
  { name: 'whole words', settings: { ...FRAME, wordBits: 8 }, sizes: [8], rates: [0.25, 1, 2, 4, 8, 8, 16] },
  {
    name: 'packed',
    settings: { ...FRAME, formatClass: 2, pack: true },
    sizes: [1, 2, 4, 8, 16],
    rates: [0.25, 1, 2, 4, 16, 16, 64],
  },
];

/** Solves and stores the map, and returns the id of its version. */
export async function storeMap(
  scenario: Scenario,
  engineer: TestUser,
  { name, settings, sizes, rates }: BenchMap,
) {
  const customers = [];
  for (const customer of CUSTOMERS) customers.push(await scenario.customer(customer));
  const mission = await scenario.mission(engineer, customers, { name, settings });
  for (const [number, customer] of customers.entries()) {
    const lines = Array.from({ length: PARAMETERS / customers.length }, (_, at) =>
      line(`${CUSTOMERS[number]!.toUpperCase()}_${at}`, rates[at % rates.length]!, sizes[at % sizes.length], {
        units: 'V',
        description: `Channel ${at} of the ${CUSTOMERS[number]} team`,
      }),
    );
    await scenario.accepted(engineer, customer, mission.id, lines);
  }
  return (await scenario.solved(engineer, mission.mapId)).id;
}
