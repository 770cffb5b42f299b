import { addCustomerNamed, customerCalled } from '../../features/customers/service.ts';
import { addMap } from '../../features/maps/service.ts';
import { refreshMerges } from '../../features/merging/refresh.ts';
import { addCustomer, addMission } from '../../features/missions/service.ts';
import { FIRST_MAP_NAME } from '../../features/new-missions/create.ts';
import { draftOf } from '../../features/requests/jobs.ts';
import { addRevision, answerRevision, storeLines } from '../../features/requests/revisions.ts';
import { addRequest } from '../../features/requests/working-copy.ts';
import type { Author } from '../../ground/changes/record.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Customer, Mission } from '../../ground/database/generated/client.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { SAMPLE_REQUESTS } from './lists.ts';

const DESCRIPTION =
  'A sample to try things on, with invented measurements. Three requests are accepted and ready to solve, ' +
  'and a change to one of them waits for an answer.';

export async function sampleCustomer(tx: Transaction, author: Author, name: string): Promise<Customer> {
  return (await customerCalled(tx, name)) ?? addCustomerNamed(tx, author, name);
}

/** A site gets a sample only once. The caller holds the accounts lock. */
export async function loadOnce(tx: Transaction, addSample: () => Promise<Mission>): Promise<void> {
  if ((await tx.site.findFirst())?.sampleMissionId) return;
  const loaded = { sampleMissionId: (await addSample()).id };
  await tx.site.upsert({ where: { id: 1 }, create: loaded, update: loaded });
}

async function addSampleMission(tx: Transaction, engineer: Actor): Promise<Mission> {
  const work = await addMission(tx, engineer, {
    name: 'Sample: envelope expansion, flight 12',
    description: DESCRIPTION,
  });
  await addMap(work, { name: FIRST_MAP_NAME });
  for (const { customer, title, lines, later = [] } of SAMPLE_REQUESTS) {
    const { id: customerId } = await sampleCustomer(tx, engineer, customer);
    await addCustomer(work, customerId);
    const draft = await draftOf([...lines, ...later]);
    const request = await addRequest(work, { customerId, title, draft });
    const first = await addRevision(work, request, await storeLines(tx, JsonText.of(lines)), '');
    await answerRevision(work, first, 'ACCEPTED', '');
    if (later.length > 0) {
      const note = 'Adds the auxiliary power unit and the flaps.';
      await addRevision(work, request, await storeLines(tx, draft.text), note);
    }
  }
  return refreshMerges(work);
}

/** The one plain mission that setting a site up offers. */
export function loadSampleMission(tx: Transaction, engineer: Actor): Promise<void> {
  return loadOnce(tx, () => addSampleMission(tx, engineer));
}
