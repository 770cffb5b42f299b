import { refuseStaleEdit } from '../../ground/changes/edits.ts';
import type { Context } from '../../ground/context/context.ts';
import type { ParameterRequest } from '../../ground/database/generated/client.ts';
import { found } from '../../ground/policy/access-error.ts';
import { isStaff } from '../../ground/policy/actor.ts';
import type { PermissionName } from '../../ground/policy/permissions.ts';
import { invalidInput, refuseIf } from '../../ground/policy/refusal.ts';
import { optionalText } from '../../ground/policy/text.ts';
import { inMission, type Locks, type MissionWork } from '../missions/lock.ts';
import { closedRefusal } from '../missions/rules.ts';
import { addCustomer } from '../missions/service.ts';
import { entriesOfLines, viewOfRequest } from './catalogue.ts';
import { draftOf } from './jobs.ts';
import { findRequest, readWorkingCopy } from './loaders.ts';
import { addRevision, storeLines } from './revisions.ts';
import { requestRefusal } from './rules.ts';
import { addRequest, saveWorkingCopy } from './working-copy.ts';

/** Reads the request again once it and its mission are locked. */
export async function withRequest<Result>(
  context: Context,
  permission: PermissionName,
  id: string,
  change: (work: MissionWork, request: ParameterRequest) => Promise<Result>,
  locks: Locks = { alsoRequest: id },
): Promise<Result> {
  const { missionId } = found(await findRequest(context, id), 'request');
  const changeAsItIs = async (work: MissionWork): Promise<Result> =>
    change(work, await work.tx.parameterRequest.findUniqueOrThrow({ where: { id } }));
  return inMission(context, permission, missionId, changeAsItIs, locks);
}

/** A customer writes for their own organisation. An engineer may write for any, which invites it. */
async function ownerOf(work: MissionWork, customerId: string | null | undefined): Promise<string> {
  const { actor } = work;
  if (!isStaff(actor)) {
    return found((customerId ?? actor.customerId) === actor.customerId ? actor.customerId : null, 'customer');
  }
  if (customerId == null) throw invalidInput('customerId', 'Choose the customer whose request this is.');
  await addCustomer(work, customerId);
  return customerId;
}

export async function createRequest(
  context: Context,
  input: { missionId: string; customerId?: string | null; title: string; lines?: unknown },
): Promise<ParameterRequest> {
  const draft = await draftOf(input.lines ?? []);
  return inMission(context, 'request.write', input.missionId, async (work) => {
    refuseIf(closedRefusal(work.mission));
    return addRequest(work, { customerId: await ownerOf(work, input.customerId), title: input.title, draft });
  });
}

export async function copyRequest(
  context: Context,
  id: string,
  missionId: string,
  title?: string | null,
): Promise<ParameterRequest> {
  const source = found(await findRequest(context, id), 'request');
  const lines = await readWorkingCopy(context.database, id);
  return createRequest(context, {
    missionId,
    customerId: source.customerId,
    title: title ?? source.title,
    lines,
  });
}

export async function saveRequest(
  context: Context,
  id: string,
  baseEdit: number,
  edit: { title?: string | null; lines?: unknown },
): Promise<ParameterRequest> {
  const draft = edit.lines == null ? undefined : await draftOf(edit.lines);
  const save = (work: MissionWork, request: ParameterRequest): Promise<ParameterRequest> => {
    refuseIf(closedRefusal(work.mission));
    return saveWorkingCopy(work, request, baseEdit, { title: edit.title, draft });
  };
  return withRequest(context, 'request.write', id, save, { onlyRequest: id });
}

export function submitRequest(
  context: Context,
  id: string,
  baseEdit: number,
  note?: string | null,
): Promise<ParameterRequest> {
  return withRequest(context, 'request.write', id, async (work, request) => {
    await refuseStaleEdit(work.tx, request, baseEdit, 'request');
    refuseIf(requestRefusal('submit', request, work.mission, work.actor));
    // An engineer may revive the withdrawn request of a customer who has since been removed.
    await addCustomer(work, request.customerId);
    const typed = await readWorkingCopy(work.tx, id);
    const entries = await entriesOfLines(work.tx, viewOfRequest(work.mission, request), typed);
    const lines = await storeLines(work.tx, typed, entries);
    return addRevision(work, request, lines, optionalText(note, 'note'));
  });
}
