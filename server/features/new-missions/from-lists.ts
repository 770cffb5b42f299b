import { shown } from '../../../shared/model/text.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Map as MapRow } from '../../ground/database/generated/client.ts';
import { authorize, denial } from '../../ground/policy/permissions.ts';
import { invalidInput, Refused, refuseIf } from '../../ground/policy/refusal.ts';
import { addCustomerNamed, customerCalled } from '../customers/service.ts';
import { addMap } from '../maps/service.ts';
import { refreshMerges } from '../merging/refresh.ts';
import { conflictRefusal } from '../merging/stored-summary.ts';
import type { MissionWork } from '../missions/lock.ts';
import { addCustomer, addMission, type MissionFields } from '../missions/service.ts';
import { draftOf, submissionOf, type Draft, type Submission } from '../requests/jobs.ts';
import { addRevision, answerRevision, storeSubmission } from '../requests/revisions.ts';
import { addRequest } from '../requests/working-copy.ts';
import { solveRefusal } from '../solves/rules.ts';
import { queueRun } from '../solves/service.ts';
import { FIRST_MAP_NAME } from './create.ts';

/** Holds the lists that are the engineers' own. It is the one customer that needs no admin to add it. */
const OWN_CUSTOMER = 'In-house';
const MOST_LISTS = 50;

export interface GivenList {
  title: string;
  lines: unknown;
  /** Its name. */
  customer?: string | null;
}

interface CheckedList extends Omit<GivenList, 'lines'> {
  draft: Draft;
  submission: Submission;
}

async function ownerOf({ tx, actor }: MissionWork, given: string | null | undefined): Promise<string> {
  const name = given ?? OWN_CUSTOMER;
  const known = await customerCalled(tx, name);
  if (known) return known.id;
  if (name !== OWN_CUSTOMER && denial(actor, 'customer.manage'))
    throw invalidInput('lists', `There is no customer called ${name}, and only an admin can add one.`);
  return (await addCustomerNamed(tx, actor, name)).id;
}

async function checkedList({ lines, ...list }: GivenList): Promise<CheckedList> {
  const draft = await draftOf(lines);
  if (draft.lineCount === 0) throw invalidInput('lists', 'It has no parameters.');
  return { ...list, draft, submission: await submissionOf(draft.text) };
}

async function addAcceptedRequest(work: MissionWork, list: CheckedList): Promise<void> {
  const lines = await storeSubmission(work.tx, list.submission);
  const customerId = await ownerOf(work, list.customer);
  await addCustomer(work, customerId);
  const request = await addRequest(work, { customerId, title: list.title, draft: list.draft });
  await answerRevision(work, await addRevision(work, request, lines, ''), 'ACCEPTED', '');
}

/** Takes the lists in turn, and names the one that is refused. */
async function forEachList<List extends { title: string }, Result>(
  lists: List[],
  step: (list: List) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const [index, list] of lists.entries()) {
    try {
      results.push(await step(list));
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      const place = `List ${index + 1}, ${shown(list.title)}`;
      throw new Refused({ ...error.refusal, message: `${place}: ${error.message}` });
    }
  }
  return results;
}

/** The steps that an engineer would take one by one, in one transaction, so that any refusal undoes them all. */
export async function createMissionFromLists(
  context: Context,
  fields: MissionFields,
  lists: GivenList[],
): Promise<MapRow> {
  const actor = authorize(context, 'mission.manage');
  if (lists.length === 0 || lists.length > MOST_LISTS)
    throw invalidInput('lists', `Give 1 to ${MOST_LISTS} lists.`);
  // Before the transaction, which holds the accounts lock from its first customer on.
  const checked = await forEachList(lists, checkedList);
  return context.database.$transaction(async (tx) => {
    const work = await addMission(tx, actor, fields);
    const { id } = await addMap(work, { name: FIRST_MAP_NAME });
    await forEachList(checked, (list) => addAcceptedRequest(work, list));
    const mission = await refreshMerges(work);
    const map = await tx.map.findUniqueOrThrow({ where: { id } });
    // Lists that disagree are not bad ones: the engineer settles that in the merge, and then solves.
    if (conflictRefusal(map)) return map;
    refuseIf(solveRefusal(map, mission));
    await queueRun({ ...work, mission }, map, {
      overrides: {},
      note: '',
      trial: false,
      parentId: null,
      keepHash: null,
    });
    return map;
  });
}
