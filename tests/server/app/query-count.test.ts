import { describe, expect, test } from 'vitest';
import { useApi } from '../../support/api.ts';
import { line } from '../../support/scenario.ts';

const queries: string[] = [];
const api = useApi({ onQuery: (sql) => queries.push(sql) });

describe('a long list', () => {
  const OVERVIEW = `query ($first: Int) { missions(search: "Counted", first: $first) { totalCount nodes {
    name nextStep { message } can { close { allowed } }
    requests(first: 5) { nodes { customer { name } can { accept { allowed } } latestRevision { submittedBy { name } }
      comments(first: 5) { totalCount } flights { versionNumber approvedAt } } }
    planning { customers { name } merge { demand { customer { name } } } maps {
      approvedVersion { reviews { author { name } } } can { solve { allowed } }
      versions(first: 5) { nodes { outOfDate frame { bitRate } author { name } can { approve { allowed } } } }
      runs(first: 5) { nodes { outOfDate requestedBy { name } version { number } } } } } } } }`;

  test('takes no more queries than a short one, and loads no document', async () => {
    const { as, author, reviewer } = await api.team();
    for (let index = 0; index < 12; index++) {
      const customer = await api.scene.customer(`Customer ${index}`);
      const { id, mapId } = await api.scene.mission(author, [customer], { name: `Counted ${index}` });
      await api.scene.accepted(author, customer, id, [line('A', index + 1)]);
      await api.scene.approved(author, reviewer, (await api.scene.solved(author, mapId)).id);
    }
    // The server looks at each approval in the background.
    await expect.poll(() => api.scene.database.fitnessWatch.count()).toBe(12);
    const queriesFor = async (first: number) => {
      queries.length = 0;
      expect((await as.author.get(OVERVIEW, { first })).nodes).toHaveLength(first);
      // A token notes its use once a minute, whatever is asked.
      return queries.filter((sql) => !sql.startsWith('UPDATE') && !sql.includes('"FitnessWatch"'));
    };
    const [short, long] = [await queriesFor(1), await queriesFor(12)];
    expect(long).toHaveLength(short.length);
    expect(long.length).toBeLessThan(35);
    expect(long.filter((sql) => /"(ParameterList|MapLayout|WorkingCopy)"/.test(sql))).toEqual([]);

    const page =
      'query ($after: String) { missions(search: "Counted", first: 7, after: $after) { nextCursor nodes { name } } }';
    const first = await as.author.get(page);
    const second = await as.author.get(page, { after: first.nextCursor });
    expect([...first.nodes, ...second.nodes].map(({ name }) => name)).toEqual(
      Array.from({ length: 12 }, (_, index) => `Counted ${11 - index}`),
    );
  });

  test('is not shifted by an item that arrives between two pages', async () => {
    const { as, author, flutter, missionId, mapId } = await api.team();
    await api.scene.accepted(author, flutter, missionId, [line('A', 1)]);
    for (let count = 0; count < 3; count++) await api.scene.solved(author, mapId);
    const query =
      'query ($id: ID!, $after: String) { map(id: $id) { versions(first: 2, after: $after) { nextCursor nodes { number } } } }';
    const { nextCursor } = (await as.author.get(query, { id: mapId })).versions;
    await api.scene.solved(author, mapId);
    expect((await as.author.get(query, { id: mapId, after: nextCursor })).versions).toEqual({
      nextCursor: null,
      nodes: [{ number: 1 }],
    });
    await expect(as.author.get(query, { id: mapId, after: 'nonsense' })).rejects.toThrow('not a cursor');
  });
});
