// A mission or map keeps a copy of its link profile in its own row. So its settings are read without a join, they
// change only under the mission's lock and with its edit number, and an archived mission stays as it flew.
import { InputError } from '../../../shared/model/input-error.ts';
import type { LinkProfile, ProfileSettings, SettingsHolder } from '../../../shared/model/link-profile.ts';
import { journalEdit } from '../../ground/changes/edits.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Transaction } from '../../ground/database/client.ts';
import { Prisma, type LinkProfile as ProfileRow } from '../../ground/database/generated/client.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { invalidInput } from '../../ground/policy/refusal.ts';
import { invitedCustomerIds, type MissionWork } from './lock.ts';
import { describeSettingsChange, effectiveOptions } from './settings.ts';

/** A copy with no id follows no profile any more. */
export interface ProfilePick {
  profileId: string | null;
  profile: unknown;
}

const NO_PROFILE: ProfilePick = { profileId: null, profile: null };

export function profileOf({ profile }: Pick<ProfilePick, 'profile'>): LinkProfile | null {
  return profile as LinkProfile | null;
}

function copyOf({ name, settings }: ProfileRow): LinkProfile {
  return { name, settings: settings as ProfileSettings };
}

export function profileColumns({ profileId, profile }: ProfilePick): {
  profileId: string | null;
  profile: Prisma.InputJsonValue | typeof Prisma.DbNull;
} {
  return { profileId, profile: profile ? asJson(profile) : Prisma.DbNull };
}

/** Keeps the profile from changing until the transaction ends, so that no change can pass a new user by. */
async function holdProfile(tx: Transaction, id: string): Promise<ProfileRow> {
  await tx.$executeRaw`SELECT FROM "LinkProfile" WHERE "id" = ${id} FOR SHARE`;
  const profile = await tx.linkProfile.findUnique({ where: { id } });
  if (!profile) throw invalidInput('profileId', 'There is no such link profile. It may have been deleted.');
  return profile;
}

/** Undefined leaves the pick as it is, and null drops it. */
export async function pickProfile(
  tx: Transaction,
  id: string | null | undefined,
  { profileId, profile }: ProfilePick = NO_PROFILE,
): Promise<ProfilePick> {
  if (id === undefined) return { profileId, profile };
  return id === null ? NO_PROFILE : { profileId: id, profile: copyOf(await holdProfile(tx, id)) };
}

export function describePickChange(before: ProfilePick, after: ProfilePick): string[] {
  const [old, picked] = [profileOf(before), profileOf(after)];
  if (!picked) return old ? [`dropped the link profile ${old.name}`] : [];
  return after.profileId === before.profileId ? [] : [`picked the link profile ${picked.name}`];
}

/** Settings that are sound alone may clash with a map's own, such as a word length with a sync length. */
export function checkLayers(mission: SettingsHolder, maps: (SettingsHolder & { name: string })[]): void {
  effectiveOptions(mission);
  for (const map of maps) {
    try {
      effectiveOptions(mission, map);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`On the map ${map.name}: ${error.message}`) : error;
    }
  }
}

/** Brings the mission's copies of a profile up to date. If that would clash, it throws before it writes. */
export async function applyProfile(work: MissionWork, row: ProfileRow): Promise<void> {
  const { tx, actor } = work;
  const mission = await tx.mission.findUniqueOrThrow({ where: { id: work.mission.id } });
  const maps = await tx.map.findMany({ where: { missionId: mission.id } });
  const profile = copyOf(row);
  const uses = ({ profileId }: ProfilePick): boolean => profileId === row.id;
  const updated = <Holder extends ProfilePick>(holder: Holder): Holder =>
    uses(holder) ? { ...holder, profile } : holder;
  checkLayers(updated(mission), maps.map(updated));

  const holders = [mission, ...maps].filter(uses);
  const before = profileOf(holders[0]!)!.settings;
  const changes = describeSettingsChange(before, profile.settings, 'removed');
  const told = changes.map((change) => `${change} in the link profile ${profile.name}`);
  for (const holder of holders) {
    const editNumber = changes.length > 0 ? await journalEdit(tx, actor, holder, told) : holder.editNumber;
    const update = { where: { id: holder.id }, data: { profile: asJson(profile), editNumber } };
    await (holder === mission ? tx.mission.updateMany(update) : tx.map.updateMany(update));
  }
  if (changes.length === 0) return;
  await recordChange(tx, actor, {
    action: 'mission.changed',
    mission,
    subjectId: mission.id,
    summary: `Changed the mission through the link profile ${profile.name}: ${changes.join(', ')}.`,
    details: { profileId: row.id, before, after: profile.settings },
    customerIds: await invitedCustomerIds(work),
  });
}

/**
 * For a mission that comes out of the archive, itself or as a copy. Nobody could have mended a clash there, so
 * then it keeps the rules that it has, and follows the profile no more.
 */
export async function catchUpWithProfiles(work: MissionWork): Promise<void> {
  const { tx, actor, mission } = work;
  const maps = await tx.map.findMany({ where: { missionId: mission.id }, select: { profileId: true } });
  for (const profileId of new Set([mission, ...maps].flatMap((holder) => holder.profileId ?? []))) {
    const profile = await holdProfile(tx, profileId);
    try {
      await applyProfile(work, profile);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      await tx.mission.updateMany({ where: { id: mission.id, profileId }, data: { profileId: null } });
      await tx.map.updateMany({ where: { missionId: mission.id, profileId }, data: { profileId: null } });
      await recordChange(tx, actor, {
        action: 'mission.changed',
        mission,
        subjectId: mission.id,
        summary: `Kept the earlier rules of the link profile ${profile.name}, whose present ones clash with the mission's settings. ${error.message}`,
      });
    }
  }
}
