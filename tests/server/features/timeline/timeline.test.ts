import { expect, test } from 'vitest';
import { useApi, type Caller, type Json } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();

async function timeline(caller: Caller, root: string, id: string) {
  const query = `query ($id: ID!) { ${root}(id: $id) { timeline { nodes { actorName message notes comment { body } } } } }`;
  const { nodes } = (await caller.get(query, { id })).timeline;
  return nodes
    .reverse()
    .map(({ actorName, message, notes, comment }: Json) =>
      [actorName, message, ...notes, comment?.body ?? []].flat().join(' | '),
    );
}

test("a request's timeline has its revisions, answers, decisions and comments, the same for both sides", async () => {
  const { as, author, flutter, missionId } = await api.team();
  const { id } = await api.scene.submitted(flutter, missionId, [line('A', 10)], 'Wing');
  await as.author.mutate('returnRequest', { id, revision: 1, reason: 'Too few' });
  await as.flutter.mutate('addComment', { requestId: id, parameter: 'A', body: 'More coming' });
  await api.scene.revise(
    flutter,
    id,
    [...'ABCDEF'].map((name) => line(name, 10)),
  );
  await api.scene.accept(author, id);
  for (const name of 'ABCDE')
    await as.author.mutate('excludeLine', { requestId: id, name, reason: 'No room' });
  await as.author.mutate('changeLineRate', { requestId: id, name: 'F', rate: '5', reason: 'No room' });
  const expected = [
    'Flutter lead | Started the request Wing, with 1 line.',
    'Flutter lead | Submitted revision 1 of Wing, with 1 line.',
    'Author | Returned revision 1 of Wing. | Too few',
    'Flutter lead | Commented on A. | More coming',
    'Flutter lead | Submitted revision 2 of Wing, with 6 lines.',
    'Author | Accepted revision 2 of Wing.',
    'Author | Left out A, B, C and 2 more lines. | No room',
    'Author | Changed the rate of F to 5 Hz. | No room',
  ];
  expect(await timeline(as.flutter, 'request', id)).toEqual(expected);
  expect(await timeline(as.author, 'request', id)).toEqual(expected);
});

test("a version's timeline has its review and its comments", async () => {
  const { as, author, flutter, missionId, mapId } = await api.team();
  await api.scene.accepted(author, flutter, missionId, [line('A', 10)]);
  const { id } = await api.scene.solved(author, mapId);
  await as.author.mutate('submitVersion', { id, note: 'Please' });
  await as.reviewer.mutate('addComment', { versionId: id, body: 'Looking' });
  await as.reviewer.mutate('approveVersion', { id });
  expect(await timeline(as.author, 'version', id)).toEqual([
    expect.stringMatching(/^Author \| Stored version 1/),
    'Author | Submitted for review version 1 of Main link. | Please',
    'Reviewer | Commented. | Looking',
    'Reviewer | Approved version 1 of Main link.',
  ]);
});
