// Lists and layouts stay text on the main thread. Whatever looks inside one is a job, which runs where its size allows.
import { Refused, type Refusal } from '../policy/refusal.ts';
import { collectGarbage } from '../runtime/garbage-collector.ts';
import { givingWayToLargeWork, makeRoomForLargeWork } from '../threads/idle-threads.ts';
import { Lanes } from '../threads/lanes.ts';
import { pack, packInTurns, unpack, weightOf, type Parcel } from './parcel.ts';

/** Up to some tens of milliseconds of work, which is less than starting a thread takes. */
const HEAVIEST_INLINE = 10_000;
const HEAVIEST_MIDDLING = 50_000;

const TOO_MUCH = 'The list needs more time or memory than the server allows.';
// The largest jobs go one at a time, which bounds their memory. The others do not wait behind them.
const middlingLane = givingWayToLargeWork(new Lanes(1, TOO_MUCH));
const largeLane = givingWayToLargeWork(new Lanes(1, TOO_MUCH));

type Work = (...input: never[]) => unknown;
type Answer = { result: Parcel<unknown> } | { refusal: Refusal };

const declared = new Map<string, Work>();
/** A job that calls another stays on its thread. */
let onJobThread = false;

async function runDeclared(
  module: string,
  name: string,
  input: Parcel<unknown[]>,
  large: boolean,
): Promise<Answer> {
  onJobThread = true;
  await import(module);
  try {
    return { result: pack(await declared.get(`${module} ${name}`)!(...(unpack(input) as never[]))) };
  } catch (error) {
    if (error instanceof Refused) return { refusal: error.refusal };
    throw error;
  } finally {
    // Once the answer has left.
    if (large) setImmediate(collectGarbage);
  }
}

/** @public A thread finds it by name. */
export const JOBS = { runDeclared };

/**
 * Makes a pure, named function run on a thread when its arguments are large, and at once when they are small.
 * Arguments and result are plain data, with anything large as `JsonText`. `module` is the caller's
 * `import.meta.url`: a thread loads it, so it must import neither GraphQL nor Prisma's client, except for types.
 */
export function documentJob<Input extends unknown[], Result>(
  module: string,
  work: (...input: Input) => Result,
): (...input: Input) => Promise<Awaited<Result>> {
  const key = `${module} ${work.name}`;
  if (!work.name || declared.has(key)) throw new Error(`Each job in ${module} needs a name of its own.`);
  declared.set(key, work as unknown as Work);

  return async (...input): Promise<Awaited<Result>> => {
    const weight = onJobThread ? 0 : weightOf(input, HEAVIEST_MIDDLING);
    if (weight <= HEAVIEST_INLINE) return await work(...input);
    const lane = weight <= HEAVIEST_MIDDLING ? middlingLane : largeLane;
    if (lane === largeLane) makeRoomForLargeWork(lane);
    const order = {
      module: import.meta.url,
      name: 'runDeclared',
      input: [module, work.name, await packInTurns(input), lane === largeLane],
    };
    const answer = (await lane.run(order)) as Answer;
    if ('refusal' in answer) throw new Refused(answer.refusal);
    return unpack(answer.result) as Awaited<Result>;
  };
}

export function isLarge(input: unknown): boolean {
  return weightOf(input, HEAVIEST_MIDDLING) > HEAVIEST_MIDDLING;
}
