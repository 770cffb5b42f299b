import { InputError } from '../../../shared/model/input-error.ts';
import { someOf } from '../../../shared/model/text.ts';
import { parseProfileSettings } from '../../../shared/model/validation/profile.ts';
import { journalEdit, refuseStaleEdit } from '../../ground/changes/edits.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { LinkProfile, Mission } from '../../ground/database/generated/client.ts';
import { lockSubject } from '../../ground/database/locks.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { found } from '../../ground/policy/access-error.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import {
  invalidInput,
  Refused,
  refusedTransition,
  refuseIf,
  type Refusal,
} from '../../ground/policy/refusal.ts';
import { optionalText, requiredName } from '../../ground/policy/text.ts';
import { inMissions } from '../missions/lock.ts';
import { applyProfile } from '../missions/picked-profile.ts';
import { describeSettingsChange } from '../missions/settings.ts';
import { isLive, usingAnyOf } from './loaders.ts';

const MAX_PROFILES = 500;
const MISSIONS_NAMED = 3;
const PROFILE_NAMES = 'link profiles';

export interface ProfileFields {
  name?: string | null;
  description?: string | null;
  settings?: unknown;
}

/** The caller holds the lock on names. */
async function unusedName(tx: Transaction, given: ProfileFields['name'], ownId?: string): Promise<string> {
  const name = requiredName(given);
  const others = await tx.linkProfile.findMany({ where: { id: { not: ownId } }, select: { name: true } });
  if (others.some((other) => other.name.toLowerCase() === name.toLowerCase()))
    throw invalidInput('name', `There is already a link profile called ${name}.`);
  if (others.length < MAX_PROFILES) return name;
  throw new Refused({
    code: 'LIMIT_REACHED',
    message: `A site may have at most ${MAX_PROFILES} link profiles.`,
  });
}

export function createProfile(context: Context, fields: ProfileFields): Promise<LinkProfile> {
  const actor = authorize(context, 'profile.manage');
  const settings = parseProfileSettings(fields.settings);
  const description = optionalText(fields.description, 'description');
  return context.database.$transaction(async (tx) => {
    await lockSubject(tx, PROFILE_NAMES);
    const name = await unusedName(tx, fields.name);
    const profile = await tx.linkProfile.create({ data: { name, description, settings: asJson(settings) } });
    await recordChange(tx, actor, {
      action: 'profile.created',
      subjectId: profile.id,
      summary: `Added the link profile ${name}.`,
      details: { settings },
    });
    return profile;
  });
}

/** Runs `change` with the profile locked, and every mission that uses it. */
function withProfile(
  context: Context,
  id: string,
  change: (tx: Transaction, profile: LinkProfile, missions: Mission[]) => Promise<LinkProfile>,
): Promise<LinkProfile> {
  return inMissions(
    context,
    id,
    async (tx) => {
      await lockSubject(tx, PROFILE_NAMES);
      await tx.$executeRaw`SELECT FROM "LinkProfile" WHERE "id" = ${id} FOR UPDATE`;
      return usingAnyOf([id]);
    },
    async (tx, missions) =>
      change(tx, found(await tx.linkProfile.findUnique({ where: { id } }), 'link profile'), missions),
  );
}

/** What is not given stays as it is. The change reaches every mission that uses the profile, or none. */
export function updateProfile(
  context: Context,
  id: string,
  baseEdit: number,
  fields: ProfileFields,
): Promise<LinkProfile> {
  const actor = authorize(context, 'profile.manage');
  return withProfile(context, id, async (tx, before, missions) => {
    await refuseStaleEdit(tx, before, baseEdit, 'link profile');
    const name = await unusedName(tx, fields.name ?? before.name, id);
    const description = optionalText(fields.description ?? before.description, 'description');
    const settings = parseProfileSettings(fields.settings ?? before.settings);
    const changes = [
      ...(name === before.name ? [] : [`renamed it to ${name}`]),
      ...(description === before.description ? [] : ['changed the description']),
      ...describeSettingsChange(before.settings, settings, 'removed'),
    ];
    if (changes.length === 0) return before;
    const editNumber = await journalEdit(tx, actor, before, changes);
    const profile = await tx.linkProfile.update({
      where: { id },
      data: { name, description, settings: asJson(settings), editNumber },
    });
    await recordChange(tx, actor, {
      action: 'profile.changed',
      subjectId: id,
      summary: `Changed the link profile ${before.name}: ${changes.join(', ')}.`,
      details: { before: before.settings, after: settings },
    });
    for (const mission of missions.filter(isLive)) {
      await applyProfile({ tx, actor, mission }, profile).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        throw invalidInput(
          'settings',
          `That clashes with the own settings of ${mission.name}. ${error.message}`,
        );
      });
    }
    return profile;
  });
}

export function deleteRefusal(missions: Mission[]): Refusal | undefined {
  const names = missions.filter(isLive).map(({ name }) => name);
  if (names.length === 0) return undefined;
  return refusedTransition(
    `It is used by ${someOf(names, MISSIONS_NAMED)}. Pick another profile there, or archive the mission.`,
  );
}

/** Archived missions keep their copies of its rules. */
export function deleteProfile(context: Context, id: string): Promise<LinkProfile> {
  const actor = authorize(context, 'profile.manage');
  return withProfile(context, id, async (tx, profile, missions) => {
    refuseIf(deleteRefusal(missions));
    await tx.edit.deleteMany({ where: { subjectId: id } });
    await recordChange(tx, actor, {
      action: 'profile.deleted',
      subjectId: id,
      summary: `Deleted the link profile ${profile.name}.`,
      details: { settings: profile.settings },
    });
    return tx.linkProfile.delete({ where: { id } });
  });
}
