import { expect, test } from 'vitest';
import { EventStream } from '../../../../server/ground/events/event-stream.ts';

const about = (payload: string) => ({ kind: 'message', topic: 'changes', payload }) as const;

test('a reader that rests gets each different event of that time once, and none after it closes', async () => {
  const stream = new EventStream(() => {}, 20);
  expect((await stream.next()).value).toEqual({ kind: 'resync' });

  const first = stream.next();
  for (const payload of ['a', 'a', 'b', 'a']) stream.push(about(payload));
  expect([(await first).value, (await stream.next()).value]).toEqual([about('a'), about('b')]);

  const last = stream.next();
  stream.push(about('c'));
  await stream.return();
  expect((await last).done).toBe(true);
});
