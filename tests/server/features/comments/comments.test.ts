import { expect, test } from 'vitest';
import { useApi } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();

test('comments go on a request, a version or one parameter', async () => {
  const { as, author, flutter, missionId, mapId } = await api.team();
  const { id: requestId } = await api.scene.accepted(author, flutter, missionId, [line('A', 1)]);
  const { id: versionId } = await api.scene.solved(author, mapId);
  await as.flutter.mutate('addComment', { requestId, parameter: 'A', body: '<b>Why?</b>' });
  await as.author.mutate('addComment', { requestId, body: 'Thanks' });
  await as.author.mutate('addComment', { versionId, parameter: 'A', body: 'Pinned' });
  for (const bad of [
    { body: 'Nowhere' },
    { requestId, parameter: 'GHOST', body: 'Not in the request' },
    { versionId, parameter: 'GHOST', body: 'Not in the version' },
    { requestId, versionId, body: 'Both' },
    { requestId, body: 'x'.repeat(10_001) },
  ]) {
    expect(await as.author.mutate('addComment', bad)).toMatchObject({ code: 'INVALID_INPUT' });
  }
  const { comments } = await as.flutter.get(
    'query ($id: ID!) { request(id: $id) { comments { nodes { body } } } }',
    { id: requestId },
  );
  expect(comments.nodes).toEqual([{ body: '<b>Why?</b>' }, { body: 'Thanks' }]);
  const { planning } = await as.author.get(
    'query ($id: ID!) { mission(id: $id) { planning { comments(parameter: "A") { nodes { body } } } } }',
    { id: missionId },
  );
  expect(planning.comments.nodes).toEqual([{ body: '<b>Why?</b>' }, { body: 'Pinned' }]);
});

test('a comment is resolved, and opened again, by either side', async () => {
  const { as, flutter, missionId } = await api.team();
  const { id: requestId } = await api.scene.draft(flutter, missionId, [line('A', 1)]);
  const { id } = await as.author.mutate('addComment', { requestId, parameter: 'A', body: 'Units?' }, 'id');
  const query = `query ($id: ID!) { request(id: $id) {
    open: comments(resolved: false) { totalCount } done: comments(resolved: true) { nodes { resolvedBy { name } } } } }`;
  await as.flutter.mutate('resolveComment', { id });
  await as.author.mutate('resolveComment', { id });
  expect(await as.author.get(query, { id: requestId })).toEqual({
    open: { totalCount: 0 },
    done: { nodes: [{ resolvedBy: { name: 'Flutter lead' } }] },
  });
  await as.author.mutate('resolveComment', { id, resolved: false });
  expect(await as.flutter.get(query, { id: requestId })).toEqual({
    open: { totalCount: 1 },
    done: { nodes: [] },
  });
  await expect(as.loads.mutate('resolveComment', { id })).rejects.toThrow('NOT_FOUND');
});
