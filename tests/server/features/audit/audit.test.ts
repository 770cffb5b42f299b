import { describe, expect, test } from 'vitest';
import { auditEntries } from '../../../../server/features/audit/service.ts';
import { useApi, type Json } from '../../../support/api.ts';
import { queryRows } from '../../../support/database.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();
const AUDIT = `query ($filter: AuditFilter, $first: Int, $after: String) {
  auditLog(filter: $filter, first: $first, after: $after) { totalCount nextCursor nodes { id action actorName tokenName summary } } }`;

describe('the audit log', () => {
  test('tells who did what, and can be filtered, paged and read whole', async () => {
    const { as, author, flutter, missionId } = await api.team();
    const { id } = await api.scene.draft(flutter, missionId, [], '100% of it');
    for (const baseEdit of [1, 2, 3])
      await as.flutter.mutate('saveRequest', { id, baseEdit, lines: [line('A', baseEdit)] });
    await as.flutter.mutate('submitRequest', { id, baseEdit: 4 });
    await as.author.mutate('returnRequest', { id, revision: 1, reason: 'Too slow' });
    const log = (filter: object, page = {}) =>
      as.author.get(AUDIT, { filter: { missionId, ...filter }, ...page });

    const { nodes } = await log({ action: 'request' });
    expect(nodes.map(({ action }: Json) => action)).toEqual([
      'request.returned',
      'request.submitted',
      'request.edited',
      'request.created',
    ]);
    expect(nodes[0]).toMatchObject({
      actorName: 'Author',
      tokenName: 'test',
      summary: 'Returned revision 1 of 100% of it: Too slow',
    });
    const counts = [
      { actorId: flutter.id },
      { search: 'TOO SLOW' },
      { search: '%' },
      { to: '0000-01-01T00:00:00Z' },
      { from: '9999-12-31T23:59:59Z' },
    ];
    expect(await Promise.all(counts.map(async (filter) => (await log(filter)).totalCount))).toEqual([
      3, 1, 4, 0, 0,
    ]);

    const first = await log({ subjectId: id }, { first: 3 });
    const second = await log({ subjectId: id }, { first: 3, after: first.nextCursor });
    expect([[...first.nodes, ...second.nodes], second.nextCursor]).toEqual([nodes, null]);
    const whole = [];
    for await (const entry of auditEntries(api.scene.as(author), { subjectId: id }))
      whole.push(String(entry.id));
    expect(whole).toEqual(nodes.map((node: Json) => node.id));
    await expect(log({}, { first: 501 })).rejects.toThrow('BAD_USER_INPUT');
  });

  test('shows what is about accounts to admins only', async () => {
    const filter = { action: 'token' };
    expect((await (await api.as(await api.scene.engineer())).get(AUDIT, { filter })).totalCount).toBe(0);
    expect((await (await api.as(await api.scene.admin())).get(AUDIT, { filter })).totalCount).toBeGreaterThan(
      0,
    );
  });

  test('shares a transaction with the change: if it cannot be written, nothing is', async () => {
    const { flutter, author, missionId } = await api.team();
    const { id } = await api.scene.submitted(flutter, missionId, [line('A', 1)]);
    await queryRows(
      api.app.databaseUrl,
      `ALTER TABLE "AuditEntry" ADD CONSTRAINT blocked CHECK (action <> 'request.accepted' OR "subjectId" <> '${id}')`,
    );
    await expect(api.scene.accept(author, id)).rejects.toThrow('blocked');
    const request = await api.scene.database.parameterRequest.findUnique({
      where: { id },
      include: { revisions: true },
    });
    expect(request).toMatchObject({ state: 'SUBMITTED', revisions: [{ answer: null }] });
  });
});
