import { EMPTY_SUMMARY } from '../../../shared/merge/summary.ts';
import { journalEdit, refuseStaleEdit } from '../../ground/changes/edits.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Mission } from '../../ground/database/generated/client.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { found } from '../../ground/policy/access-error.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { Refused, refusedTransition, refuseIf } from '../../ground/policy/refusal.ts';
import { optionalText, requiredName } from '../../ground/policy/text.ts';
import { inMission, invitedCustomerIds, type MissionWork } from './lock.ts';
import {
  catchUpWithProfiles,
  checkLayers,
  describePickChange,
  pickProfile,
  profileColumns,
  type ProfilePick,
} from './picked-profile.ts';
import {
  archivedRefusal,
  MISSION_STATE_WORDS,
  MISSION_TRANSITIONS,
  missionTransitionRefusal,
  type MissionTransition,
} from './rules.ts';
import { describeSettingsChange, effectiveOptions, parseOverrides } from './settings.ts';

export interface MissionFields {
  name?: string | null;
  description?: string | null;
  settings?: unknown;
  /** Null drops the link profile. */
  profileId?: string | null;
}

/** A mission with no map yet. Nobody else can see it before the transaction ends, so it needs no lock. */
export async function addMission(
  tx: Transaction,
  actor: Actor,
  fields: MissionFields,
  origin = '',
  copiedPick?: ProfilePick,
): Promise<MissionWork> {
  const settings = parseOverrides(fields.settings, 'settings');
  const pick = await pickProfile(tx, fields.profileId, copiedPick);
  effectiveOptions({ ...pick, settings });
  const mission = await tx.mission.create({
    data: {
      name: requiredName(fields.name),
      description: optionalText(fields.description, 'description'),
      settings: asJson(settings),
      ...profileColumns(pick),
      mergeSummary: asJson(EMPTY_SUMMARY),
    },
  });
  await recordChange(tx, actor, {
    action: 'mission.created',
    mission,
    subjectId: mission.id,
    summary: `Created the mission ${mission.name}${origin}.`,
    details: { settings, profile: pick.profile },
  });
  return { tx, actor, mission };
}

export function updateMission(
  context: Context,
  id: string,
  baseEdit: number,
  fields: MissionFields,
): Promise<Mission> {
  return inMission(context, 'mission.manage', id, async (work) => {
    const { tx, actor, mission } = work;
    refuseIf(archivedRefusal(mission));
    await refuseStaleEdit(tx, mission, baseEdit, 'mission');
    const name = requiredName(fields.name ?? mission.name);
    const description = optionalText(fields.description ?? mission.description, 'description');
    const settings = parseOverrides(fields.settings ?? mission.settings, 'settings');
    const pick = await pickProfile(tx, fields.profileId, mission);
    checkLayers({ ...pick, settings }, await tx.map.findMany({ where: { missionId: id } }));

    const changes = [
      ...describePickChange(mission, pick),
      ...describeSettingsChange(mission.settings, settings),
    ];
    if (description !== mission.description) changes.unshift('changed the description');
    if (name !== mission.name) changes.unshift(`renamed it to ${name}`);
    if (changes.length === 0) return mission;
    await recordChange(tx, actor, {
      action: 'mission.changed',
      mission,
      subjectId: id,
      summary: `Changed the mission: ${changes.join(', ')}.`,
      details: { before: mission.settings, after: settings, profile: pick.profile },
      customerIds: await invitedCustomerIds(work),
    });
    const editNumber = await journalEdit(tx, actor, mission, changes);
    return tx.mission.update({
      where: { id },
      data: { name, description, settings: asJson(settings), ...profileColumns(pick), editNumber },
    });
  });
}

export function moveMission(
  context: Context,
  id: string,
  transition: MissionTransition,
  afterwards?: (work: MissionWork) => Promise<unknown>,
): Promise<Mission> {
  const move = async (work: MissionWork): Promise<Mission> => {
    const { tx, actor, mission } = work;
    refuseIf(missionTransitionRefusal(transition, mission));
    const state = MISSION_TRANSITIONS[transition].to;
    await recordChange(tx, actor, {
      action: 'mission.state-changed',
      mission,
      subjectId: id,
      summary: `Changed the mission from ${MISSION_STATE_WORDS[mission.state]} to ${MISSION_STATE_WORDS[state]}.`,
      customerIds: await invitedCustomerIds(work),
    });
    if (transition === 'unarchive') await catchUpWithProfiles(work);
    await afterwards?.(work);
    return tx.mission.update({ where: { id }, data: { state } });
  };
  return inMission(context, 'mission.manage', id, move, { alsoAllRequests: true });
}

/** Does nothing if the customer is already invited. */
export async function addCustomer({ tx, actor, mission }: MissionWork, customerId: string): Promise<void> {
  const customer = found(await tx.customer.findUnique({ where: { id: customerId } }), 'customer');
  const data = { missionId: mission.id, customerId };
  if ((await tx.missionCustomer.createMany({ data, skipDuplicates: true })).count === 0) return;
  await recordChange(tx, actor, {
    action: 'mission.customer-invited',
    mission,
    subjectId: customerId,
    summary: `Invited ${customer.name}.`,
    customerIds: [customerId],
  });
}

export function inviteCustomer(context: Context, missionId: string, customerId: string): Promise<Mission> {
  return inMission(context, 'mission.manage', missionId, async (work) => {
    refuseIf(archivedRefusal(work.mission));
    await addCustomer(work, customerId);
    return work.mission;
  });
}

export function removeCustomer(context: Context, missionId: string, customerId: string): Promise<Mission> {
  return inMission(context, 'mission.manage', missionId, async ({ tx, actor, mission }) => {
    refuseIf(archivedRefusal(mission));
    const where = { missionId, customerId };
    const { customer } = found(
      await tx.missionCustomer.findFirst({ where, include: { customer: true } }),
      'customer in this mission',
    );
    if ((await tx.parameterRequest.count({ where: { ...where, state: { not: 'WITHDRAWN' } } })) > 0) {
      throw new Refused(
        refusedTransition(`${customer.name} has requests in this mission. Withdraw them first.`),
      );
    }
    await tx.missionCustomer.deleteMany({ where });
    await recordChange(tx, actor, {
      action: 'mission.customer-removed',
      mission,
      subjectId: customerId,
      summary: `Removed ${customer.name} from the mission.`,
      customerIds: [customerId],
    });
    return mission;
  });
}
