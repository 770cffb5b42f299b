import { addMap } from '../../features/maps/service.ts';
import { refreshMerges } from '../../features/merging/refresh.ts';
import { addCustomer, addMission } from '../../features/missions/service.ts';
import { FIRST_MAP_NAME } from '../../features/new-missions/create.ts';
import { draftOf } from '../../features/requests/jobs.ts';
import { addRevision, answerRevision, storeLines } from '../../features/requests/revisions.ts';
import { addRequest } from '../../features/requests/working-copy.ts';
import { recordChange, type Author } from '../../ground/changes/record.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Customer } from '../../ground/database/generated/client.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { SAMPLE_REQUESTS } from './lists.ts';

const DESCRIPTION =
  'A sample to try things on, with invented measurements. Three requests are accepted and ready to solve, ' +
  'and a change to one of them waits for an answer.';

export async function sampleCustomer(tx: Transaction, author: Author, name: string): Promise<Customer> {
  const existing = await tx.customer.findUnique({ where: { name } });
  if (existing) return existing;
  const customer = await tx.customer.create({ data: { name } });
  const change = { subjectId: customer.id, summary: `Added the customer ${name}.` };
  await recordChange(tx, author, { action: 'customer.created', ...change });
  return customer;
}

/**
 * Loads the sample once for each site. The caller holds the accounts lock. A request is submitted by its
 * customer's account among `submitters`, or else by the engineer.
 */
export async function loadSampleMission(
  tx: Transaction,
  engineer: Actor,
  submitters: Actor[] = [],
): Promise<void> {
  if ((await tx.site.findFirst())?.sampleMissionId) return;
  const work = await addMission(tx, engineer, {
    name: 'Sample: envelope expansion, flight 12',
    description: DESCRIPTION,
  });
  await addMap(work, { name: FIRST_MAP_NAME });
  for (const { customer, title, lines, later = [] } of SAMPLE_REQUESTS) {
    const { id: customerId } = await sampleCustomer(tx, engineer, customer);
    await addCustomer(work, customerId);
    const asCustomer = {
      ...work,
      actor: submitters.find((user) => user.customerId === customerId) ?? engineer,
    };
    const draft = await draftOf([...lines, ...later]);
    const request = await addRequest(asCustomer, { customerId, title, draft });
    const first = await addRevision(asCustomer, request, await storeLines(tx, JsonText.of(lines)), '');
    await answerRevision(work, first, 'ACCEPTED', '');
    if (later.length > 0) {
      const note = 'Adds the auxiliary power unit and the flaps.';
      await addRevision(asCustomer, request, await storeLines(tx, draft.text), note);
    }
  }
  await refreshMerges(work);
  const loaded = { sampleMissionId: work.mission.id };
  await tx.site.upsert({ where: { id: 1 }, create: loaded, update: loaded });
}
