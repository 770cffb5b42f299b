import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { MapVersion } from '../../ground/database/generated/client.ts';
import { refusedTransition, refuseIf, type Refusal } from '../../ground/policy/refusal.ts';
import { withVersion } from './versions.ts';

/** Whatever is in review, or has been approved, stays in view. */
export function putAwayRefusal({ state }: MapVersion): Refusal | undefined {
  return state === 'DRAFT' || state === 'REJECTED'
    ? undefined
    : refusedTransition('Only a draft or a rejected version can be put away.');
}

/** Asking for what is already so changes nothing. */
export function putAwayVersion(context: Context, id: string, away: boolean): Promise<MapVersion> {
  return withVersion(context, 'map.write', id, async ({ tx, actor, mission }, map, version) => {
    if (away) refuseIf(putAwayRefusal(version));
    const { count } = away
      ? await tx.putAwayVersion.createMany({ data: { versionId: id }, skipDuplicates: true })
      : await tx.putAwayVersion.deleteMany({ where: { versionId: id } });
    if (count === 0) return version;
    await recordChange(tx, actor, {
      action: away ? 'version.put-away' : 'version.brought-back',
      mission,
      subjectId: id,
      summary: `${away ? 'Put away' : 'Brought back'} version ${version.number} of ${map.name}.`,
    });
    return version;
  });
}
